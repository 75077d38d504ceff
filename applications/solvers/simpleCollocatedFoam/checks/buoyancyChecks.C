// SPDX-License-Identifier: GPL-3.0-or-later

#include "caseChecks.H"
#include "readWithDimensions.H"
#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{

const char* const transportFile = "constant/transportProperties";

//- The largest beta times the range of T for which the Boussinesq approximation holds
const scalar largestDensityChange = 0.1;

struct Property
{
    const char* name;
    dimensionSet dimensions;
    bool mustBePositive;

    //- Beyond these no fluid has it, although a case in units of its own may
    scalar lowestUsual;
    scalar highestUsual;

    const char* remedy;
};

void checkProperty(const dictionary& given, const Property& property, Findings& findings)
{
    if (!given.found(property.name))
    {
        findings.error(transportFile, property.name)
            << "A buoyant flow needs this entry. " << property.remedy;
        return;
    }
    const auto check = [&]()
    {
        const scalar value = readWithDimensions(property.name, property.dimensions, given);
        const bool unusable = !std::isfinite(value) || (property.mustBePositive && value <= 0);
        if (unusable || value < property.lowestUsual || value > property.highestUsual)
        {
            (unusable ? findings.error(transportFile, property.name)
                      : findings.warning(transportFile, property.name))
                << "The value is " << value << (unusable ? ". " : ", which is unusual. ")
                << property.remedy;
        }
    };
    findings.attempt(transportFile, property.name, property.remedy, check);
}

void checkGravity(const fvMesh& mesh, Findings& findings)
{
    const char* const file = "constant/g";
    const char* const remedy = "Write 'dimensions [0 1 -2 0 0 0 0]; value (0 0 -9.81);'.";
    const fileName path = mesh.time().globalPath() / file;
    if (!returnReduce(isFile(path), andOp<bool>()))
    {
        findings.error(file, "") << "The file is missing, and a buoyant flow needs it. " << remedy;
        return;
    }
    const dictionary given(*fileHandler().NewIFstream(path));
    findings.attempt(file, "dimensions", remedy,
                     [&]()
                     {
                         if (dimensionSet(given.lookup("dimensions")) != dimAcceleration)
                         {
                             findings.error(file, "dimensions")
                                 << "These are not those of an acceleration. " << remedy;
                         }
                     });
    const auto checkValue = [&]()
    {
        const auto g = given.get<vector>("value");
        const vector solved = 0.5 * (vector(mesh.geometricD()) + vector::one);
        if (!std::isfinite(mag(g)))
        {
            findings.error(file, "value") << "Gravity is " << g << ". " << remedy;
        }
        else if (mag(cmptMultiply(solved, g)) == 0)
        {
            findings.warning(file, "value")
                << "Gravity is " << g << ", which has no part in a direction that is solved for. "
                << "So there is no buoyancy, and T is a passive scalar.";
        }
    };
    findings.attempt(file, "value", remedy, checkValue);
}

//- Across a periodic patch that joins different heights gh jumps, so p_rgh cannot be periodic
void checkPeriodicPatches(const FaceMesh& faces, const Buoyancy& buoyancy, Findings& findings)
{
    scalarField gh(faces.nSlots);
    for (label cell = 0; cell < faces.nCells; ++cell)
    {
        gh[cell] = buoyancy.gh(cell);
    }
    faces.halo.exchange(gh);

    for (const fvPatch& patch : faces.mesh.boundary())
    {
        bool jumps = false;
        for (label i = 0; faces.isTwoSided[patch.index()] && i < patch.size(); ++i)
        {
            const label face = faces.patchStart[patch.index()] + i;
            const scalar jump =
                gh[faces.neighbour[face]] - gh[faces.owner[face]] - buoyancy.ghAcross(face);
            const scalar cellSize = std::sqrt(mag(faces.area[face]));
            jumps = jumps || mag(jump) > mag(buoyancy.g) * min(cellSize, 0.5 * buoyancy.height());
        }
        if (jumps)
        {
            findings.error("constant/polyMesh/boundary", patch.name())
                << "This periodic patch joins different heights, so p_rgh cannot be periodic "
                   "across it. Make it an opening, or set constant/g at right angles to the "
                   "period.";
        }
    }
}

} // namespace

void checkBuoyancyFiles(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    if (!plan.buoyant)
    {
        return;
    }
    const dictionary given = readConstant(mesh, "transportProperties");
    const Property properties[] = {
        {"beta", inv(dimTemperature), false, 0, 1,
         "Give the thermal expansion coefficient in 1/K, such as 3.4e-3 for air."},
        {"TRef", dimTemperature, false, -GREAT, GREAT,
         "Give the temperature at which the density has its reference value, such as 293."},
        {"Pr", dimless, true, 1e-3, 1e5, "Give the Prandtl number, such as 0.71 for air."},
        {"Prt", dimless, true, 0.1, 10, "Give the turbulent Prandtl number, such as 0.85."}};
    for (const Property& property : properties)
    {
        checkProperty(given, property, findings);
    }
    checkGravity(mesh, findings);

    if (plan.declaredScalars.found("T"))
    {
        findings.error(transportFile, "scalars/T")
            << "A buoyant flow solves for T already, with the diffusivity nu/Pr. Remove the entry.";
    }
    if (plan.frozen)
    {
        findings.error("system/fvSolution", "frozenFlow")
            << "A buoyant flow cannot be frozen. Remove the entry, or write 'application "
               "simpleCollocatedFoam;' and declare T under 'scalars' in transportProperties.";
    }
}

std::string doubtOfBoussinesq(const Buoyancy& buoyancy)
{
    const scalar change = mag(buoyancy.properties.beta) * buoyancy.range();
    if (!(change > 1.001 * largestDensityChange))
    {
        return "";
    }
    return "beta times the range of T is " + twoDigits(change)
           + ", and the Boussinesq approximation holds up to about 0.1.";
}

void checkBuoyancy(const Flow& flow, Findings& findings)
{
    if (!flow.buoyancy())
    {
        return;
    }
    const std::string doubt = doubtOfBoussinesq(*flow.buoyancy());
    if (!doubt.empty())
    {
        findings.warning(transportFile, "beta")
            << doubt.c_str() << " Check both, or use a compressible solver.";
    }
    checkPeriodicPatches(flow.faces, *flow.buoyancy(), findings);
}

} // namespace collocated
} // namespace Foam
