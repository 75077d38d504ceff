// SPDX-License-Identifier: GPL-3.0-or-later

#include "wallCells.H"

#include "coupledPatches.H"
#include "probe.H"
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

//- Finds how the values that the wall functions impose vary as powers of k
void probeExponents(const volScalarField& k, const volScalarField& scale, scalarField& production,
                    std::vector<WallCell>& walls)
{
    labelList cells(walls.size());
    std::transform(walls.begin(), walls.end(), cells.begin(),
                   [](const WallCell& wall) { return wall.cell; });
    const scalar raise = 1.01;
    TrialValues<scalar> trialK(k.primitiveField(), cells);
    const TrialValues<scalar> trialProduction(production, cells);
    volScalarField trialScale(trialName(scale), scale);
    trialK.values = scalarField(raise * trialK.original);
    const auto updateWalls = [&]()
    {
        for (fvPatchScalarField& patchField : trialScale.boundaryFieldRef())
        {
            if (mayBeWallFunction(patchField))
            {
                patchField.updateCoeffs();
            }
        }
    };
    if (!probe(k.time(), updateWalls))
    {
        return;
    }

    // The bounds are for a function that switches between two laws just here
    const auto exponent = [&](const scalar raised, const scalar value) {
        return min(max((raised - value) / ((raise - 1) * value + ROOTVSMALL), scalar(0)),
                   scalar(1.5));
    };
    for (WallCell& wall : walls)
    {
        wall.scaleExponent = exponent(trialScale[wall.cell], wall.scale);
        wall.productionExponent = exponent(production[wall.cell], wall.production);
    }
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

std::vector<WallCell> applyWallFunctions(const volScalarField& k, volScalarField& scale,
                                         scalarField& production)
{
    production = -1;
    scale.boundaryFieldRef().updateCoeffs();
    updateCoupledPatches(scale);

    std::vector<WallCell> walls;
    forAll(production, cell)
    {
        if (production[cell] >= 0)
        {
            walls.push_back({cell, k[cell], scale[cell], 0, production[cell], 0});
        }
    }
    probeExponents(k, scale, production, walls);
    return walls;
}

} // namespace collocated
} // namespace Foam
