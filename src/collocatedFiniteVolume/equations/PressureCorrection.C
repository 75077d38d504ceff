// SPDX-License-Identifier: GPL-3.0-or-later

#include "PressureCorrection.H"

#include "Continuity.H"
#include "sumOverRanks.H"
#include "vector2D.H"

namespace Foam
{
namespace collocated
{

void PressureCorrection::assemble(const scalarField& faceMobility, const scalarField& p)
{
    system.allocate(faces_);
    system.linkTerm = 0;
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        const label own = faces_.owner[face];
        const label nei = faces_.neighbour[face];
        const scalar link = faceMobility[face] * faces_.areaByDistance[face];
        const scalar outflow = link * (p[own] - p[nei]);
        system.link[2 * face] = system.link[2 * face + 1] = link;
        system.linkTerm[own] += outflow;
        system.linkTerm[nei] -= outflow;
    }

    system.rowSum = 0;
    onBoundary_.resize(faces_.nFaces - faces_.nLinked);
    forAll(onBoundary_, i)
    {
        const label face = faces_.nLinked + i;
        onBoundary_[i] = boundary_[face].open * faceMobility[face] * faces_.areaByDistance[face];
        system.rowSum[faces_.owner[face]] += onBoundary_[i];
    }
    if (boundary_.regions.size() > 1)
    {
        anchorSealedRegions();
    }
}

// The source of a sealed region sums to zero, so a tie to zero in one cell only picks the level
void PressureCorrection::anchorSealedRegions()
{
    const Regions& regions = boundary_.regions;
    for (label region = anchors_.size(); region < regions.size(); ++region)
    {
        anchors_.append(regions.nearestCell(region, faces_.mesh.bounds().min()));
    }
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        const label region = regions.of(faces_.owner[face]);
        const label anchor = anchors_[region];
        if (boundary_.sealed(region) && anchor >= 0
            && (faces_.owner[face] == anchor
                || (face < faces_.nInternal && faces_.neighbour[face] == anchor)))
        {
            system.rowSum[anchor] += system.link[2 * face];
        }
    }
}

// The flux of p' can be up to 1 + sin(angle) times what the links alone give,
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
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        system.link[2 * face] = system.link[2 * face + 1] *= stiffening_[face];
    }
}

void PressureCorrection::addFluxOf(const PressureLag& lag, scalarField& flux) const
{
    for (const PressureLag::Face& face : lag.faces())
    {
        const scalar open = face.index < faces_.nLinked ? 1 : boundary_[face.index].open;
        flux[face.index] -= open > 0 ? coefficient(face.index) / open * face.lag : 0;
    }
}

void PressureCorrection::setSource(const scalarField& flux)
{
    netInflow(faces_, flux, system.residual);
    system.termSize = sumMag(flux);
    if (!boundary_.anySealed())
    {
        return;
    }

    // No p' can remove a region's net imbalance, however small, and the solver would chase it
    const Regions& regions = boundary_.regions;
    Field<vector2D> sumAndCount(regions.size(), Zero);
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        sumAndCount[regions.of(cell)] += vector2D(system.residual[cell], 1);
    }
    sumOverRanks(sumAndCount);
    scalarField mean(regions.size());
    forAll(mean, region)
    {
        mean[region] =
            boundary_.sealed(region) ? sumAndCount[region].x() / sumAndCount[region].y() : 0;
    }
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        system.residual[cell] -= mean[regions.of(cell)];
    }
}

void PressureCorrection::fillGhosts(scalarField& correction) const
{
    faces_.halo.exchange(correction);
    for (label face = faces_.nLinked; face < faces_.nFaces; ++face)
    {
        correction[faces_.ghostOf(face)] =
            (1 - boundary_[face].pressureFixed) * correction[faces_.owner[face]];
    }
}

void PressureCorrection::correctFlux(const scalarField& correction, scalarField& flux) const
{
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        flux[face] += system.link[2 * face]
                      * (correction[faces_.owner[face]] - correction[faces_.neighbour[face]]);
    }
    for (label face = faces_.nLinked; face < faces_.nFaces; ++face)
    {
        flux[face] += coefficient(face) * correction[faces_.owner[face]];
    }
}

void PressureCorrection::correctNonOrthogonalFlux(const scalarField& correction,
                                                  const vectorField& gradient,
                                                  scalarField& flux) const
{
    const vectorField& aligned = faces_.alignedArea();
    for (label face = 0; !faces_.orthogonal && face < faces_.nLinked; ++face)
    {
        const scalar link = system.link[2 * face] / stiffening_[face];
        const scalar mobility = link / faces_.areaByDistance[face];
        flux[face] -= (system.link[2 * face] - link)
                      * (correction[faces_.owner[face]] - correction[faces_.neighbour[face]]);
        flux[face] -=
            mobility * ((faces_.area[face] - aligned[face]) & faces_.interpolate(gradient, face));
    }
}

} // namespace collocated
} // namespace Foam
