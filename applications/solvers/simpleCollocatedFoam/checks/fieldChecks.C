// SPDX-License-Identifier: GPL-3.0-or-later

#include "boundaryProbes.H"
#include "caseChecks.H"
#include "startingValues.H"
#include "wallFvPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{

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

//- The p of a buoyant case has `calculated` patches, since it is derived from p_rgh
void checkCalculatedPatches(const volScalarField& p, Findings& findings)
{
    for (const fvPatchScalarField& patch : p.boundaryField())
    {
        if (patch.type() == "calculated" && patch.size() > 0)
        {
            findings.error(fileOf(p), "boundaryField/" + patch.patch().name())
                << "The pressure is solved for, so it cannot be 'calculated'. Give it a boundary "
                   "condition; or for a buoyant flow, write 'application "
                   "buoyantBoussinesqSimpleFoam;' in system/controlDict.";
        }
    }
}

void checkInflowValues(const volScalarField& field, const bool mayBeZero, Findings& findings)
{
    for (const fvPatchScalarField& patch : field.boundaryField())
    {
        if (!patch.fixesValue() || isA<wallFvPatch>(patch.patch()))
        {
            continue;
        }
        // Many boundary conditions hold only a placeholder until they are evaluated
        const scalarField values(evaluatedCopy(patch)());
        const scalar least = gMin(values);
        if (!patch.assignable()
            && (least < 0 || (gMax(values) == 0 && !mayBeZero && gMax(patch) == 0)))
        {
            findings.error(fileOf(field), "boundaryField/" + patch.patch().name())
                << "The value is " << least << ". Give a positive one.";
        }
    }
}

void checkPositive(const volScalarField& field, const bool mayBeZero, Findings& findings)
{
    checkInflowValues(field, mayBeZero, findings);
    if (!lacksStartingValues(field))
    {
        return;
    }
    const scalar inflow = largestInflowValue(field);
    if (mayBeZero)
    {
        if (gMin(field.primitiveField()) < 0 || field.name() == "k")
        {
            findings.warning(fileOf(field), "internalField")
                << "It is zero or negative, so the flow starts laminar, and may stay so. Give a "
                   "positive value, such as the inlet's.";
        }
    }
    else if (inflow > 2 * SMALL)
    {
        findings.warning(fileOf(field), "internalField")
            << "It is zero or negative, which would make the turbulent viscosity infinite. The run "
               "starts from "
            << inflow << ", the inlet's value, instead.";
    }
    else
    {
        findings.error(fileOf(field), "internalField")
            << "It is zero or negative, which makes the turbulent viscosity infinite. Give a "
               "positive value.";
    }
}

} // namespace

void checkFields(const RunPlan& plan, const FlowFields& fields, Findings& findings)
{
    checkFinite(fields.U, findings);
    if (!plan.frozen)
    {
        checkFinite(fields.p, findings);
        checkDimensions(fields.U, fields.p, findings);
        checkCalculatedPatches(fields.p, findings);
    }
}

void checkScalarFields(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    for (const word& name : plan.declaredScalars)
    {
        checkFinite(mesh.lookupObject<volScalarField>(name), findings);
    }
}

void checkModelFields(const fvMesh& mesh, Findings& findings)
{
    for (const word& name : mesh.sortedNames<volScalarField>())
    {
        const auto& field = mesh.lookupObject<volScalarField>(name);
        if (field.writeOpt() != IOobject::AUTO_WRITE)
        {
            continue;
        }
        checkFinite(field, findings);
        const bool dissipation = name == "epsilon" || name == "omega";
        if (dissipation || name == "k" || name == "nuTilda")
        {
            checkPositive(field, !dissipation, findings);
        }
    }
}

} // namespace collocated
} // namespace Foam
