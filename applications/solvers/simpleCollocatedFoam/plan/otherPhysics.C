// SPDX-License-Identifier: GPL-3.0-or-later

#include "FunctionEntry.H"
#include "IOobjectList.H"
#include "SolverControls.H"
#include "TolerantFiles.H"
#include "makePlan.H"
#include "schemeEntries.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

struct PhysicsFile
{
    const char* name;

    //- What to do if the case needs it and it cannot be obeyed. nullptr where leaving it unread
    //  loses nothing that the case's solver would have.
    const char* remedy;
};

const char* const asFvOptions =
    "Write its entries as fvOptions, in constant/fvOptions. Or, to have the case read as one of "
    "OpenFOAM Foundation, put 'solver incompressibleFluid;' in place of 'application' in "
    "system/controlDict.";
const char* const useOwnSolver = "Use a solver that has this model.";

const PhysicsFile physicsFiles[] = {
    {"transportProperties", nullptr},
    {"physicalProperties", nullptr},
    {"turbulenceProperties", nullptr},
    {"momentumTransport", nullptr},
    {"fvOptions", nullptr},
    {"MRFProperties", nullptr},
    {"porosityProperties", nullptr},
    {"g", nullptr},
    {"fvModels", asFvOptions},
    {"fvConstraints", asFvOptions},
    {"SRFProperties",
     "Describe the rotation in constant/MRFProperties, and solve for U in place of Urel."},
    {"dynamicMeshDict", "A moving mesh is not supported. For a rotor, use constant/MRFProperties."},
    {"radiationProperties", "Radiation is not supported. Use a solver that has it."},
    {"thermophysicalProperties", "Compressible flow is not supported. Use a solver for it."},
    {"combustionProperties", useOwnSolver},
    {"kinematicCloudProperties", useOwnSolver},
    {"phaseProperties", useOwnSolver},
    {"regionProperties", useOwnSolver}};

//- Fields that a case may have an equation for, and that do no harm if they are left over
const wordList harmlessFields(IStringStream(
    "(U p p_rgh pcorr Phi yPsi k epsilon omega nuTilda nut alphat R sigma v2 f phit kl kt gammaInt "
    "ReThetat q zeta flm fmm C Cx Cy Cz V cellLevel cellDist nSurfaceLayers thickness "
    "thicknessFraction)")());

bool isUnknownSolver(const RunPlan& plan)
{
    return !plan.application.empty() && plan.application != "simpleCollocatedFoam"
           && !findStockSolver(plan.application);
}

wordList obeyedFiles(const RunPlan& plan)
{
    const auto source = [](const char* name) { return word(fileReadAs(name).name()); };
    wordList names{source("constant/transportProperties")};
    const auto addIf = [&](const bool obeyed, const wordList& more)
    { names.append(obeyed ? more : wordList()); };

    addIf(plan.viscosity == RunPlan::Viscosity::turbulenceModel,
          {source("constant/turbulenceProperties")});
    addIf(plan.readsFvOptions, source("constant/fvOptions") == "fvOptions"
                                   ? wordList{"fvOptions"}
                                   : wordList{"fvModels", "fvConstraints"});
    addIf(plan.readsMrfZones, {"MRFProperties"});
    addIf(plan.readsPorousZones, {"porosityProperties"});
    addIf(plan.buoyant, {"g"});
    return names;
}

//- The entries of a file that need not be one of ESI's. One that cannot be parsed gets a
//  placeholder, since it may hold anything.
dictionary entriesOf(const fileName& path)
{
    // Its directives may be those of another line of OpenFOAM
    const int disabled = entry::disableFunctionEntries;
    entry::disableFunctionEntries = 1;
    dictionary entries;
    if (!Findings().attempt(path, "", "",
                            [&]() { entries.read(*fileHandler().NewIFstream(path)); }))
    {
        entries.add("unreadable", true);
    }
    entry::disableFunctionEntries = disabled;
    entries.remove("FoamFile");
    return entries;
}

//- Many cases carry a file of physics only to switch its model off
bool hasEffect(const RunPlan& plan, const word& name, const dictionary& entries)
{
    // The translation of a Foundation case refuses any motion that its own entries ask for
    if (name == "dynamicMeshDict" && plan.line == RunPlan::Line::foundation
        && !entries.found("dynamicFvMesh"))
    {
        return false;
    }
    return !entries.empty() && firstWordOf(entries, "radiation") != "off"
           && firstWordOf(entries, "radiationModel") != "none"
           && firstWordOf(entries, "combustionModel") != "none"
           && firstWordOf(entries, "dynamicFvMesh") != "staticFvMesh";
}

//- Whether fvOptions has an entry of the same name for each of these, and so stands for them
bool areAlsoFvOptions(const Time& time, const dictionary& entries)
{
    dictionary options = readDictionary(time, time.constant(), "fvOptions");
    if (options.empty())
    {
        options = readDictionary(time, time.system(), "fvOptions");
    }
    const wordList names = entries.toc();
    return std::all_of(names.begin(), names.end(),
                       [&](const word& name)
                       { return options.optionalSubDict("options").found(name); });
}

bool mustBeRefused(const RunPlan& plan, const Time& time, const PhysicsFile& physics,
                   const dictionary& entries)
{
    if (!physics.remedy || !solverReads(plan, physics.name))
    {
        return false;
    }
    // Beside the properties of an incompressible flow, those of a gas are just left over
    if (word(physics.name) == "thermophysicalProperties")
    {
        return isUnknownSolver(plan) || plan.buoyant
               || !isFile(time.globalPath() / fileReadAs("constant/transportProperties"));
    }
    return physics.remedy != asFvOptions || !areAlsoFvOptions(time, entries);
}

void refuseFile(const RunPlan& plan, const fileName& file, const char* remedy, Findings& findings)
{
    Ostream& message = findings.error(file, "");
    if (findStockSolver(plan.application) || isUnknownSolver(plan))
    {
        message << "The case's application, " << plan.application
                << (isUnknownSolver(plan) ? ", may" : ", would")
                << " read this file, and simpleCollocatedFoam does not. ";
    }
    else
    {
        message << "simpleCollocatedFoam does not read this file, so its physics would be lost. ";
    }
    message << remedy << " To run without it, remove the file.";
}

// The first time folder holds the fields that the user has set up, and none that a run has derived
void refuseUnsolvedFields(const RunPlan& plan, const CaseDictionaries& files, Findings& findings)
{
    const Time& time = files.time;
    word first;
    for (const instant& folder : time.times())
    {
        first = first.empty() && folder.name() != time.constant() ? folder.name() : first;
    }
    wordList solved = plan.transportedScalars();
    for (const FunctionEntry& function : FunctionEntry::allOf(time))
    {
        solved.append(function.transportedField());
    }

    const dictionary& solvers = sectionOf(files.solution, "solvers");
    const IOobjectList fields(time, first.empty() ? time.timeName() : first);
    for (const word& name : fields.sortedNames())
    {
        const bool isTransported =
            hasLinearSolver(solvers, name)
            || sectionOf(files.schemes, "divSchemes").found(termName("div", "phi", name));
        if (isTransported && fields[name]->headerClassName().starts_with("vol")
            && !solved.found(name) && !harmlessFields.found(name) && !name.ends_with("_0")
            && !name.ends_with(".orig"))
        {
            findings.error(first / name, "")
                << "The case's application, " << plan.application
                << ", is unknown here. It seems to solve for this field, and nothing here would. "
                   "If the field is a passive scalar, declare it in "
                << fileReadAs("constant/transportProperties").c_str() << ": 'scalars { " << name
                << " { D 1e-5; } }'. To run without it, write 'application simpleCollocatedFoam;' "
                   "in system/controlDict.";
        }
    }
}

} // namespace

void accountForOtherPhysics(RunPlan& plan, const CaseDictionaries& files, Findings& findings)
{
    const Time& time = files.time;
    const wordList obeyed = obeyedFiles(plan);
    for (const PhysicsFile& physics : physicsFiles)
    {
        for (const word& folder : {time.constant(), time.system()})
        {
            const fileName file = folder / physics.name;
            const bool mayLieThere =
                folder == time.constant() || word(physics.name).starts_with("fv");
            if (obeyed.found(physics.name) || !mayLieThere
                || !returnReduce(isFile(time.globalPath() / file), andOp<bool>()))
            {
                continue;
            }
            const dictionary entries = entriesOf(time.globalPath() / file);
            if (!hasEffect(plan, physics.name, entries))
            {
                continue;
            }
            if (mustBeRefused(plan, time, physics, entries))
            {
                refuseFile(plan, file, physics.remedy, findings);
            }
            else
            {
                plan.unread.append(file);
            }
        }
    }
    if (isUnknownSolver(plan) && !findings.anyError())
    {
        refuseUnsolvedFields(plan, files, findings);
    }
}

} // namespace collocated
} // namespace Foam
