// SPDX-License-Identifier: GPL-3.0-or-later

#include "FlowBoundary.H"
#include "caseChecks.H"
#include "fixedValueFvPatchFields.H"

namespace Foam
{
namespace collocated
{

namespace
{

fileName fileOf(const IOobject& field)
{
    return field.time().timeName() / field.name();
}

template<class Type>
bool allFinite(const Field<Type>& values)
{
    return std::all_of(values.begin(), values.end(),
                       [](const Type& value) { return std::isfinite(cmptAv(value)); });
}

template<class Type>
void checkFinite(const GeometricField<Type, fvPatchField, volMesh>& field, Findings& findings)
{
    const char* const problem =
        "It holds NaN or infinity. Start from an earlier time, or set the values anew.";
    if (!allFinite(field.primitiveField()))
    {
        findings.error(fileOf(field), "internalField") << problem;
    }
    for (const fvPatchField<Type>& patch : field.boundaryField())
    {
        if (patch.fixesValue() && !allFinite(patch))
        {
            findings.error(fileOf(field), "boundaryField/" + patch.patch().name()) << problem;
        }
    }
}

void checkDimensions(const volVectorField& U, const volScalarField& p, Findings& findings)
{
    if (!dimensionSet::debug)
    {
        return;
    }
    if (U.dimensions() != dimVelocity)
    {
        findings.error(fileOf(U), "dimensions")
            << "These are not those of a velocity. Write [0 1 -1 0 0 0 0].";
    }
    if (p.dimensions() != sqr(dimVelocity))
    {
        findings.error(fileOf(p), "dimensions")
            << (p.dimensions() == dimPressure ? "The pressure is in Pa" : "These are wrong")
            << ", but the solver takes kinematic pressure. Write [0 2 -2 0 0 0 0], and divide the "
               "values by the density.";
    }
}

void checkPatches(const volVectorField& U, const volScalarField& p, Findings& findings)
{
    const fvMesh& mesh = U.mesh();
    const scalar lowest = gMin(p.primitiveField());
    const scalar highest = gMax(p.primitiveField());
    scalar nearestLevel = VGREAT;
    word outlet;
    scalar outletLevel = 0;
    bool anyOpening = false;
    bool anyLate = false;

    for (label patchi = 0; patchi < mesh.boundaryMesh().nNonProcessor(); ++patchi)
    {
        const fvPatchVectorField& velocity = U.boundaryField()[patchi];
        const fvPatchScalarField& pressure = p.boundaryField()[patchi];
        const word& name = velocity.patch().name();
        if (velocity.patch().patch().coupled()
            || returnReduce(velocity.size(), sumOp<label>()) == 0)
        {
            continue;
        }
        anyOpening = anyOpening || fluxIsFree(velocity) || pressure.fixesValue();
        // The others find their values in the first iteration, and are checked then
        anyLate = anyLate
                  || (velocity.fixesValue() && velocity.type() != "fixedValue"
                      && velocity.type() != "noSlip");

        if (pressure.fixesValue() && !fluxIsFree(velocity))
        {
            findings.warning(fileOf(p), "boundaryField/" + name)
                << "U and p are both fixed on this patch, which over-determines the flow. Make one "
                   "of them zeroGradient.";
        }
        if (isA<fixedValueFvPatchScalarField>(pressure))
        {
            const scalar level = gAverage(pressure);
            const scalar gap = max(lowest - level, level - highest);
            if (gap < nearestLevel)
            {
                nearestLevel = gap;
                outlet = name;
                outletLevel = level;
            }
        }
    }

    // Far more than any flow speed in the case could account for
    const scalar dynamicPressure = max(magSqr(U)).value();
    if (!outlet.empty() && nearestLevel > max(100 * dynamicPressure, scalar(1000)))
    {
        findings.warning(fileOf(p), "internalField")
            << "The patch " << outlet << " is at " << outletLevel << " but the interior starts at "
            << lowest
            << ", a jump that can wreck the first iterations. Give internalField the same level, "
               "or use 0 for both.";
    }
    if (!anyOpening && !anyLate)
    {
        const std::string imbalance = describeImbalance(U);
        if (!imbalance.empty())
        {
            findings.error(fileOf(U), "boundaryField") << imbalance.c_str();
        }
    }
}

IOobject unregistered(const fvMesh& mesh, const word& name)
{
    return IOobject(name, mesh.time().timeName(), mesh, IOobject::MUST_READ, IOobject::NO_WRITE,
                    false);
}

} // namespace

void checkFields(const fvMesh& mesh, Findings& findings)
{
    const volVectorField U(unregistered(mesh, "U"), mesh);
    checkFinite(U, findings);
    for (const word& name : declaredScalars(mesh))
    {
        checkFinite(volScalarField(unregistered(mesh, name), mesh), findings);
    }
    if (!flowIsFrozen(mesh))
    {
        const volScalarField p(unregistered(mesh, "p"), mesh);
        checkFinite(p, findings);
        checkDimensions(U, p, findings);
        checkPatches(U, p, findings);
    }
}

bool checkModels(const fvMesh& mesh)
{
    Findings findings;
    for (const word& name : mesh.sortedNames<volScalarField>())
    {
        const auto& field = mesh.lookupObject<volScalarField>(name);
        if (field.writeOpt() == IOobject::AUTO_WRITE)
        {
            checkFinite(field, findings);
        }
    }
    checkDiffusivities(mesh, findings);
    return findings.report();
}

} // namespace collocated
} // namespace Foam
