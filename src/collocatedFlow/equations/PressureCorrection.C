// SPDX-License-Identifier: GPL-3.0-or-later

#include "PressureCorrection.H"

#include "vector2D.H"

namespace Foam
{
namespace collocated
{

void PressureCorrection::assemble(const scalarField& rAUf, const scalarField& p)
{
    system_.allocate(faces_);
    system_.neighbourTerm = 0;
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const label own = faces_.owner[face];
        const label nei = faces_.neighbour[face];
        const scalar coeff = rAUf[face] * faces_.areaByDistance[face];
        const scalar outflow = coeff * (p[own] - p[nei]);
        system_.neighbourCoeffs[2 * face] = system_.neighbourCoeffs[2 * face + 1] = coeff;
        system_.neighbourTerm[own] += outflow;
        system_.neighbourTerm[nei] -= outflow;
    }

    system_.rowSum = 0;
    onBoundary_.resize(faces_.nFaces - faces_.nTwoSided);
    forAll(onBoundary_, i)
    {
        const label face = faces_.nTwoSided + i;
        onBoundary_[i] = boundary_[face].open * rAUf[face] * faces_.areaByDistance[face];
        system_.rowSum[faces_.owner[face]] += onBoundary_[i];
    }
    if (boundary_.anySealed() && !boundary_.closed())
    {
        anchorSealedRegions();
    }
}

// The source of a sealed region sums to zero, so a tie to zero in one cell only picks the level
void PressureCorrection::anchorSealedRegions()
{
    for (label region = anchors_.size(); region < regions_.size(); ++region)
    {
        anchors_.append(regions_.nearestCell(region, faces_.mesh.bounds().min()));
    }
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const label region = regions_.of(faces_.owner[face]);
        const label anchor = anchors_[region];
        if (boundary_.sealed(region) && anchor >= 0
            && (faces_.owner[face] == anchor
                || (face < faces_.nInternal && faces_.neighbour[face] == anchor)))
        {
            system_.rowSum[anchor] += system_.neighbourCoeffs[2 * face];
        }
    }
}

// The flux of p' can be up to 1 + sin(angle) times its implicit part,
// and the iteration is stable only while it is less than 4/3 times.
void PressureCorrection::stiffen()
{
    if (faces_.orthogonal)
    {
        return;
    }
    if (stiffening_.empty())
    {
        const vectorField& aligned = faces_.alignedArea();
        stiffening_ = max(0.8 * (1 + mag(aligned - faces_.area) / mag(aligned)), scalar(1));
    }
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        system_.neighbourCoeffs[2 * face] = system_.neighbourCoeffs[2 * face + 1] *=
            stiffening_[face];
    }
}

void PressureCorrection::addFluxOf(const PressureLag& lag, scalarField& flux) const
{
    for (const PressureLag::Face& face : lag.faces())
    {
        const scalar open = face.index < faces_.nTwoSided ? 1 : boundary_[face.index].open;
        flux[face.index] -= open > 0 ? coefficient(face.index) / open * face.lag : 0;
    }
}

void PressureCorrection::setSource(const scalarField& flux)
{
    faces_.netInflow(flux, system_.residual);
    system_.termSize = sumMag(flux);
    if (!boundary_.anySealed())
    {
        return;
    }

    // No p' can remove a region's net imbalance, however small, and the solver would chase it
    const Field<vector2D> sumAndCount(regions_.sumOf<vector2D>(
        [&](const label cell) { return vector2D(system_.residual[cell], 1); }));
    scalarField mean(regions_.size());
    forAll(mean, region)
    {
        mean[region] =
            boundary_.sealed(region) ? sumAndCount[region].x() / sumAndCount[region].y() : 0;
    }
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        system_.residual[cell] -= mean[regions_.of(cell)];
    }
}

void PressureCorrection::fillGhosts(scalarField& correction) const
{
    faces_.halo.exchange(correction);
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        correction[faces_.ghostOf(face)] =
            (1 - boundary_[face].pressureFixed) * correction[faces_.owner[face]];
    }
}

void PressureCorrection::correctFlux(const scalarField& correction, scalarField& flux) const
{
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        flux[face] += system_.neighbourCoeffs[2 * face]
                      * (correction[faces_.owner[face]] - correction[faces_.neighbour[face]]);
    }
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        flux[face] += coefficient(face) * correction[faces_.owner[face]];
    }
}

void PressureCorrection::correctNonOrthogonalFlux(const scalarField& correction,
                                                  const vectorField& gradient,
                                                  scalarField& flux) const
{
    const vectorField& aligned = faces_.alignedArea();
    for (label face = 0; !faces_.orthogonal && face < faces_.nTwoSided; ++face)
    {
        const scalar coeff = system_.neighbourCoeffs[2 * face] / stiffening_[face];
        const scalar rAU = coeff / faces_.areaByDistance[face];
        flux[face] -= (system_.neighbourCoeffs[2 * face] - coeff)
                      * (correction[faces_.owner[face]] - correction[faces_.neighbour[face]]);
        flux[face] -=
            rAU * ((faces_.area[face] - aligned[face]) & faces_.interpolate(gradient, face));
    }
}

} // namespace collocated
} // namespace Foam
