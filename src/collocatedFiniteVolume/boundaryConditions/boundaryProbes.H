// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// What a boundary condition does, found by probes of its copies.

#include "directionMixedFvPatchFields.H"
#include "inletOutletFvPatchFields.H"
#include "probe.H"
#include "surfaceFields.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- Gives an even blend to the faces whose valueFraction is not a number. In v1912
//  freestreamPressure takes it from the direction of U, which a fluid at rest does not have.
void blendUndefinedFaces(fvPatchScalarField& patchField);

template<class Type>
void blendUndefinedFaces(fvPatchField<Type>&)
{
}

//- Such a condition belongs to a turbulence model, which it cannot be evaluated without
template<class Type>
bool isWallFunction(const fvPatchField<Type>& patchField)
{
    return patchField.type().find("WallFunction") != word::npos;
}

//- A condition that blends by the direction of the flux, such as inletOutlet, does not store its
//  blend, and so has the wrong snGrad when it has just been read. This changes no value.
template<class Type>
void restoreBlends(GeometricField<Type, fvPatchField, volMesh>& field)
{
    for (const fvPatchField<Type>& each : field.boundaryField())
    {
        if (isA<inletOutletFvPatchField<Type>>(each) || isA<directionMixedFvPatchField<Type>>(each))
        {
            // Not by boundaryFieldRef(), which would count as a change of the field
            auto& patchField = const_cast<fvPatchField<Type>&>(each);
            patchField.updateCoeffs();
            patchField.fvPatchField<Type>::evaluate();
        }
    }
}

//- Calls act(), and then gives the field's wall functions back their values. Some of them
//  iterate on from their last ones, so that a further evaluation would leave a trace.
void keepingWallValues(volScalarField& field, const std::function<void()>& act);

//- Whether the condition is the one that its patch's type dictates, such as `cyclic` or `empty`
template<class Type>
bool hasTypeOfPatch(const fvPatchField<Type>& patchField)
{
    return patchField.type() == patchField.patch().type();
}

//- False for the common conditions that are known neither to depend on the time nor to keep a state
template<class Type>
bool mayFollowTime(const fvPatchField<Type>& patchField)
{
    static const wordHashSet plain{"calculated",    "fixedFluxPressure",
                                   "fixedGradient", "fixedValue",
                                   "inletOutlet",   "mixed",
                                   "noSlip",        "slip",
                                   "zeroGradient"};
    return !plain.found(patchField.type()) && !hasTypeOfPatch(patchField)
           && !isWallFunction(patchField);
}

//- As far as that is possible without the field's other patches
template<class Type>
void evaluateAlone(fvPatchField<Type>& patchField)
{
    patchField.updateCoeffs();
    blendUndefinedFaces(patchField);
    if (!patchField.coupled())
    {
        patchField.evaluate();
    }
}

//- A copy of a boundary condition, evaluated for the present fields and time
template<class Type>
struct ProbedPatch
{
    explicit ProbedPatch(const fvPatchField<Type>& original)
        : copy(original.clone(original.internalField())),
          known(probe(original.db().time(), [&]() { evaluateAlone(copy.ref()); }))
    {
    }

    tmp<fvPatchField<Type>> copy;

    //- False if the evaluation has failed. The copy then holds the original's values.
    const bool known;
};

template<class Type>
tmp<fvPatchField<Type>> evaluatedCopy(const fvPatchField<Type>& patchField)
{
    return ProbedPatch<Type>(patchField).copy;
}

//- Whether the boundary condition needs the solver to set the gradient that keeps the flux at U . S
bool takesGradientFromSolver(const fvPatchScalarField& p);

//- Whether p jumps across a cyclic pair, as at a fan or a porous baffle
bool hasJump(const fvPatchScalarField& p);

//- Whether a fixed pressure takes its shape from the cells beside it, as fixedMean does
bool takesShapeFromCells(const fvPatchScalarField& p);

//- For each face of a patch, whether the velocity through it depends on the flow inside
boolList findFreeFaces(const fvPatchVectorField& U, const fvPatchScalarField& p,
                       const surfaceScalarField& phi);

struct Resistance
{
    //- For each face of a patch, how much the pressure on or beyond it rises with its own outflow
    scalarField slope;

    //- How much it rises on all of them with the outflow of the whole patch, as at a fan
    scalar commonSlope;

    //- Whether the boundary condition refused a flux, as beyond the end of a table
    bool hasLimitedRange;
};

//- The slope is the steeper of the two one-sided differences over the velocity `step`, or over a
//  shorter one where the boundary condition refuses that. Without `separateCommon`, a common slope
//  counts as each face's own.
Resistance findResistance(const fvPatchVectorField& U, const fvPatchScalarField& p,
                          const surfaceScalarField& phi, scalar step, bool separateCommon);

} // namespace collocated
} // namespace Foam
