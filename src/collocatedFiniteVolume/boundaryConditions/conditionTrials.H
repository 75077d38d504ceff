// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// What a boundary condition does, found by evaluating copies of it on trial flows.
// Conditions may communicate, so every rank must make the same trials.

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

//- For each face of a patch, how much the pressure on it, or beyond it, rises with its outflow.
//  The slope is a secant over the velocity `step`, in the direction that gives the steeper one.
scalarField findResistance(const fvPatchVectorField& U, const fvPatchScalarField& p,
                           const surfaceScalarField& phi, scalar step);

} // namespace collocated
} // namespace Foam
