// SPDX-License-Identifier: GPL-3.0-or-later

#include "Continuity.H"

#include "settings.H"

namespace Foam
{
namespace collocated
{

Continuity::Continuity(Flow& flow, const Momentum& momentum)
    : flow_(flow), momentum_(momentum), rhieChow_(flow.faces, momentum.boundary, momentum.force)
{
}

void Continuity::interpolate(const volVectorField& U, scalarField& flux) const
{
    rhieChow_.interpolate(U, flux);
    flow_.makeRelative(flux);
}

void Continuity::dampingIn(const volVectorField& U, const scalarField& flux,
                           scalarField& damping) const
{
    interpolate(U, damping);
    forAll(damping, face)
    {
        const bool prescribed = face >= flow_.faces.nLinked && momentum_.boundary[face].open == 0;
        damping[face] = prescribed ? 0 : flux[face] - damping[face];
    }
}

void Continuity::rememberDamping()
{
    dampingIn(flow_.U, flow_.flux, remembered_);
}

void Continuity::predict(const scalar relaxation, scalarField& flux)
{
    interpolate(flow_.U, flux);
    momentum_.force.interpolateMobility(momentum_.mobility, faceMobility_);
    if (usesRhieChow(flow_.mesh))
    {
        scalarField damping;
        rhieChow_.damping(momentum_.pressureGradient, faceMobility_, damping);
        if (!momentum_.timeScheme.steady())
        {
            addTimeDerivative(damping);
        }
        forAll(flux, face)
        {
            flux[face] += relaxation < 1
                              ? remembered_[face] + relaxation * (damping[face] - remembered_[face])
                              : damping[face];
        }
    }
    momentum_.boundary.balanceOutflow(flow_.U, flux);
}

// The damping c obeys  d_f dc/dt + c = c_steady,  as the velocity does. So a steady state does
// not depend on the step, and small steps lose no damping (Yu et al. 2002, Numer. Heat Transfer B
// 42, 141).
void Continuity::addTimeDerivative(scalarField& damping)
{
    const scalar now = momentum_.timeScheme.weights().now;
    const scalarField history(momentum_.timeScheme.history(
        [&](const int steps)
        {
            scalarField flux;
            scalarField damping;
            flow_.faces.gather(stepsAgo(flow_.phi, steps), flux);
            dampingIn(stepsAgo(flow_.U, steps), flux, damping);
            return damping;
        }));
    forAll(damping, face)
    {
        const scalar share = 1 / (1 + faceMobility_[face] * now);
        damping[face] = share * (damping[face] + faceMobility_[face] * history[face]);
        faceMobility_[face] *= share;
    }
}

void netInflow(const FaceMesh& faces, const scalarField& flux, scalarField& inflow)
{
    inflow.resize(faces.nSlots);
    inflow = 0;
    forAll(flux, face)
    {
        inflow[faces.owner[face]] -= flux[face];
        inflow[faces.neighbour[face]] += flux[face];
    }
}

} // namespace collocated
} // namespace Foam
