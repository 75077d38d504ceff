// SPDX-License-Identifier: GPL-3.0-or-later

#include "RhieChow.H"

#include "schemeEntries.H"
#include "surfaceInterpolationScheme.H"

namespace Foam
{
namespace collocated
{

void RhieChow::interpolate(const volVectorField& U, scalarField& flux) const
{
    vectorField velocity;
    faces_.gather(U, velocity);
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        if (boundary_[face].extrapolated)
        {
            velocity[faces_.ghostOf(face)] = velocity[faces_.owner[face]];
        }
    }

    const scalarField& weight = force_.velocityWeight();
    flux.resize(faces_.nFaces);
    forAll(flux, face)
    {
        const vector& far = velocity[faces_.neighbour[face]];
        flux[face] =
            (far + weight[face] * (velocity[faces_.owner[face]] - far)) & faces_.area[face];
    }

    // The entry that simpleFoam interpolates its flux by
    const entry* scheme = findScheme(faces_.mesh, "interpolationSchemes", "flux(HbyA)");
    if (scheme && schemeText(scheme->stream()) != "linear" && !correctsSkew(faces_, "U"))
    {
        vectorField onFaces;
        faces_.gather(
            surfaceInterpolationScheme<vector>::New(faces_.mesh, scheme->stream())().interpolate(
                U)(),
            onFaces);
        for (label face = 0; face < faces_.nTwoSided; ++face)
        {
            flux[face] += (onFaces[face] - faces_.interpolate(velocity, face)) & faces_.area[face];
        }
    }
}

scalarField RhieChow::skewCorrection(const volVectorField& U) const
{
    if (!correctsSkew(faces_, "U"))
    {
        return {};
    }
    const vectorField correction(skew_.atFaces(U));
    scalarField flux(faces_.nFaces, 0.0);
    forAll(flux, face)
    {
        if (face < faces_.nTwoSided || boundary_[face].free)
        {
            flux[face] = skewShares_.onFace(face) * (correction[face] & faces_.area[face]);
        }
    }
    return flux;
}

// The non-orthogonal part of snGrad p is an interpolated gradient, and cancels
// with the same part of (grad p)_f . S. That leaves the line between the centres.
void RhieChow::damping(const PressureGradient& pressure, const scalarField& rAUf,
                       scalarField& flux) const
{
    const scalarField& p = pressure.values();
    const vectorField& gradient = pressure.unbalanced();
    const vectorField& aligned = faces_.alignedArea();
    const bool forced = force_.active();
    const auto jump = [&](const label face) {
        return p[faces_.neighbour[face]] - p[faces_.owner[face]]
               - (forced ? force_.rise()[face] : 0);
    };

    flux.resize(faces_.nFaces);
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        flux[face] = rAUf[face]
                     * ((aligned[face] & faces_.interpolate(gradient, face))
                        - faces_.areaByDistance[face] * jump(face));
    }

    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const scalar open = boundary_[face].open;
        const scalar slope = aligned[face] & gradient[faces_.owner[face]];
        flux[face] =
            open > 0 ? rAUf[face] * (open * slope - faces_.areaByDistance[face] * jump(face)) : 0;
    }
}

} // namespace collocated
} // namespace Foam
