// SPDX-License-Identifier: GPL-3.0-or-later

#include "PressureCorrection.H"

#include "Continuity.H"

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
}

void PressureCorrection::setSource(const scalarField& flux)
{
    netInflow(faces_, flux, system.residual);
    system.termSize = sumMag(flux);
    if (boundary_.closed())
    {
        // No p' can remove a net imbalance, however small, and the solver would chase it
        system.residual -= faces_.average(system.residual);
    }
}

void PressureCorrection::fillGhosts(scalarField& correction) const
{
    faces_.halo.exchange(correction);
    for (label face = faces_.nLinked; face < faces_.nFaces; ++face)
    {
        correction[faces_.ghostOf(face)] = (1 - boundary_[face].pressureFixed) * correction[faces_.owner[face]];
    }
}

void PressureCorrection::correctFlux(const scalarField& correction, scalarField& flux) const
{
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        flux[face] += system.link[2 * face] * (correction[faces_.owner[face]] - correction[faces_.neighbour[face]]);
    }
    for (label face = faces_.nLinked; face < faces_.nFaces; ++face)
    {
        flux[face] += coefficient(face) * correction[faces_.owner[face]];
    }
}

void PressureCorrection::correctNonOrthogonalFlux(const vectorField& gradient, scalarField& flux) const
{
    const vectorField& aligned = faces_.alignedArea();
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        const scalar mobility = system.link[2 * face] / faces_.areaByDistance[face];
        flux[face] -= mobility * ((faces_.area[face] - aligned[face]) & faces_.interpolate(gradient, face));
    }
}

} // namespace collocated
} // namespace Foam
