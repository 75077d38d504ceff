// SPDX-License-Identifier: GPL-3.0-or-later

#include "wallCells.H"

#include "coupledPatches.H"
#include "wallFvPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{

// OpenFOAM accepts wall functions on walls only, and gives them no common base class
bool mayBeWallFunction(const fvPatchScalarField& patchField)
{
    return isA<wallFvPatch>(patchField.patch());
}

} // namespace

void evaluateExceptWallFunctions(volScalarField& field)
{
    for (fvPatchScalarField& patchField : field.boundaryFieldRef())
    {
        if (!patchField.coupled() && !(patchField.fixesValue() && mayBeWallFunction(patchField)))
        {
            patchField.evaluate();
        }
    }
    updateCoupledPatches(field);
}

void allowNewUpdate(volScalarField& field)
{
    for (fvPatchScalarField& patchField : field.boundaryFieldRef())
    {
        if (mayBeWallFunction(patchField))
        {
            patchField.fvPatchScalarField::evaluate();
        }
    }
}

std::vector<WallCell> applyWallFunctions(volScalarField& k, volScalarField& scale,
                                         scalarField& production)
{
    const scalar raise = 1.01;
    const scalarField original(k.primitiveField());
    k.primitiveFieldRef() *= raise;
    production = -1;
    scale.boundaryFieldRef().updateCoeffs();

    std::vector<WallCell> walls;
    forAll(production, cell)
    {
        if (production[cell] >= 0)
        {
            walls.push_back({cell, original[cell], scale[cell], 0, production[cell], 0});
        }
    }

    k.primitiveFieldRef() = original;
    allowNewUpdate(scale);
    scale.boundaryFieldRef().updateCoeffs();
    updateCoupledPatches(scale);

    // The bounds are for a function that switches between two laws just here
    const auto exponent = [&](const scalar raised, const scalar value) {
        return min(max((raised - value) / ((raise - 1) * value + ROOTVSMALL), scalar(0)),
                   scalar(1.5));
    };
    for (WallCell& wall : walls)
    {
        wall.scaleExponent = exponent(wall.scale, scale[wall.cell]);
        wall.productionExponent = exponent(wall.production, production[wall.cell]);
        wall.scale = scale[wall.cell];
        wall.production = production[wall.cell];
    }
    return walls;
}

} // namespace collocated
} // namespace Foam
