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
