// SPDX-License-Identifier: GPL-3.0-or-later

#include "boundaryProbes.H"

#include "fixedFluxPressureFvPatchScalarField.H"
#include "fixedValueFvPatchFields.H"
#include "jumpCyclicFvPatchField.H"
#include "mixedFvPatchFields.H"

#include <map>

namespace Foam
{
namespace collocated
{

namespace
{

bool hasOwnValue(const fvPatchVectorField& U)
{
    return U.fixesValue() && !U.assignable()
           && gSumMag(mag(U.valueInternalCoeffs(U.patch().weights()))()) == 0;
}

} // namespace

void blendUndefinedFaces(fvPatchScalarField& patchField)
{
    if (auto* mixed = dynamic_cast<mixedFvPatchScalarField*>(&patchField))
    {
        for (scalar& fraction : mixed->valueFraction())
        {
            fraction = std::isnan(fraction) ? 0.5 : fraction;
        }
    }
}

void keepingWallValues(volScalarField& field, const std::function<void()>& act)
{
    std::map<label, scalarField> onWalls;
    forAll(field.boundaryField(), patchi)
    {
        if (isWallFunction(field.boundaryField()[patchi]))
        {
            onWalls[patchi] = field.boundaryField()[patchi];
        }
    }
    act();
    for (const auto& wall : onWalls)
    {
        field.boundaryFieldRef()[wall.first] == wall.second;
    }
}

bool takesGradientFromSolver(const fvPatchScalarField& p)
{
    return isA<fixedFluxPressureFvPatchScalarField>(p);
}

bool hasJump(const fvPatchScalarField& p)
{
    return isA<jumpCyclicFvPatchField<scalar>>(p);
}

bool takesShapeFromCells(const fvPatchScalarField& p)
{
    if (!isA<fixedValueFvPatchScalarField>(p) || !mayFollowTime(p))
    {
        return false;
    }
    const scalarField before(evaluatedCopy(p)());
    TrialValues<scalar> inside(p.primitiveField(), p.patch().faceCells());
    const scalar step = 1 + gMax(mag(inside.original));
    scalarField raised(inside.original);
    for (label i = 0; i < raised.size(); i += 2)
    {
        raised[i] += step;
    }
    inside.values = raised;
    return gMax(mag(evaluatedCopy(p)() - before)) > 0.1 * step;
}

boolList findFreeFaces(const fvPatchVectorField& U, const fvPatchScalarField& p,
                       const surfaceScalarField& phi)
{
    const fvPatch& patch = U.patch();
    boolList free(patch.size(), false);

    // An inlet or a wall is not probed, as it may read files or draw random numbers
    if (polyPatch::constraintType(patch.type()) || (!p.fixesValue() && hasOwnValue(U)))
    {
        return free;
    }

    const labelList allFaces(identity(patch.size()));
    TrialValues<vector> inside(U.primitiveField(), patch.faceCells());
    TrialValues<scalar> flux(phi.boundaryField()[patch.index()], allFaces);
    const scalar speed = 1 + max(gMax(mag(inside.original)), scalar(0));
    bool known = true;
    const auto normalVelocity = [&](const scalar outwards)
    {
        // In a direction that no mesh is likely to be aligned with
        inside.values = outwards * vector(0.83, 0.47, 0.29);
        flux.values = scalarField(outwards * patch.magSf());
        const ProbedPatch<vector> probed(U);
        known = known && probed.known;
        return scalarField(probed.copy() & patch.nf());
    };
    const scalarField leaving(normalVelocity(speed));
    const scalarField entering(normalVelocity(-speed));
    forAll(free, i)
    {
        free[i] = known ? mag(leaving[i] - entering[i]) > 1e-9 * speed : U.assignable();
    }
    return free;
}

Resistance findResistance(const fvPatchVectorField& U, const fvPatchScalarField& p,
                          const surfaceScalarField& phi, const scalar step,
                          const bool separateCommon)
{
    const fvPatch& patch = p.patch();
    const labelList allFaces(identity(patch.size()));
    TrialValues<vector> velocity(U, allFaces);
    TrialValues<scalar> flux(phi.boundaryField()[patch.index()], allFaces);
    const auto findPressure = [&](const scalarField& outwards, scalarField& pressure)
    {
        velocity.values = vectorField(velocity.original + outwards * patch.nf());
        flux.values = scalarField(flux.original + outwards * patch.magSf());
        const ProbedPatch<scalar> probed(p);
        if (probed.known)
        {
            pressure = p.coupled() ? scalarField(probed.copy().patchNeighbourField())
                                   : scalarField(probed.copy());
        }
        return probed.known;
    };
    scalarField present;
    if (!findPressure(scalarField(patch.size(), 0.0), present))
    {
        return {scalarField(patch.size(), 0.0), 0, true};
    }

    // For each unit of speed, of which each face gets the multiple `moved`
    bool limited = false;
    const auto findRise = [&](const scalarField& moved)
    {
        const label mostShortenings = 6;
        scalarField steepest(patch.size(), 0.0);
        for (scalar outwards : {step, -step})
        {
            scalarField changed(present);
            for (label i = 0; i <= mostShortenings && !findPressure(outwards * moved, changed); ++i)
            {
                limited = true;
                outwards *= 0.25;
            }
            steepest = max(steepest, (changed - present) / outwards);
        }
        return steepest;
    };
    const scalarField rise(findRise(scalarField(patch.size(), 1.0)));
    if (!separateCommon || !(gMax(rise) > 0))
    {
        return {scalarField(rise / patch.magSf()), 0, limited};
    }

    // With the same flux through every other face, what is common shows on those between
    scalarField between(patch.size());
    forAll(between, i)
    {
        between[i] = i % 2;
    }
    const scalarField moved(2 * (1 - between));
    const scalar common =
        gSum(between * findRise(moved)) / (gSum(between) * gSum(moved * patch.magSf()) + VSMALL);
    const scalarField ownRise(max(rise - common * gSum(patch.magSf()), scalar(0)));
    return {scalarField(ownRise / patch.magSf()), common, limited};
}

} // namespace collocated
} // namespace Foam
