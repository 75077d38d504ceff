// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// What a boundary condition does, found by evaluating copies of it on trial flows.
// Conditions may communicate, so every rank must make the same trials.

#include "ThrowingErrors.H"
#include "surfaceFields.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- A copy of a condition, evaluated for the present fields and time. The original is untouched.
template<class Type>
tmp<fvPatchField<Type>> evaluatedCopy(const fvPatchField<Type>& condition)
{
    tmp<fvPatchField<Type>> copy = condition.clone();
    if (condition.coupled())
    {
        copy.ref().updateCoeffs();
    }
    else
    {
        copy.ref().evaluate();
    }
    return copy;
}

//- Whether the condition waits for the solver to give it the slope that keeps the flux at U . S
bool takesSlopeFromSolver(const fvPatchScalarField& p);

//- For each face of a patch, whether the flow inside has any say in the velocity through it
boolList findFreeFaces(const fvPatchVectorField& U, const fvPatchScalarField& p,
                       const surfaceScalarField& phi);

struct Resistance
{
    //- For each face of a patch, how much the pressure on it, or beyond it, rises with its outflow
    scalarField slope;

    //- Whether the boundary condition refused a flux, as beyond the end of a table
    bool hasLimitedRange;
};

//- The slope is the steeper of the two one-sided differences over the velocity `step`, or over a
//  shorter one where the boundary condition refuses that
Resistance findResistance(const fvPatchVectorField& U, const fvPatchScalarField& p,
                          const surfaceScalarField& phi, scalar step);

} // namespace collocated
} // namespace Foam
