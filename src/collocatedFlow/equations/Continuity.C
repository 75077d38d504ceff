// SPDX-License-Identifier: GPL-3.0-or-later

#include "Continuity.H"

namespace Foam
{
namespace collocated
{

Continuity::Continuity(Flow& flow, const TimeScheme& timeScheme, const FlowBoundary& boundary,
                       const BodyForce& force, const PressureGradient& pressure)
    : flow_(flow), timeScheme_(timeScheme), boundary_(boundary), force_(force), pressure_(pressure),
      rhieChow_(flow.faces, boundary, force, flow.gradients().of(flow.U).skewCorrection(),
                pressure.skewShares())
{
}

void Continuity::interpolate(const volVectorField& U, scalarField& flux) const
{
    rhieChow_.interpolate(U, flux);
    flow_.makeRelative(flux);
}

void Continuity::interpolateBalanced(scalarField& flux) const
{
    interpolate(flow_.U, flux);
    boundary_.balanceOutflow(flow_.U, flux);
}

bool Continuity::isDamped(const label face) const
{
    return face < flow_.faces.nTwoSided || boundary_[face].open != 0;
}

void Continuity::dampingIn(const volVectorField& U, const scalarField& flux,
                           scalarField& damping) const
{
    interpolate(U, damping);
    forAll(damping, face)
    {
        damping[face] = isDamped(face) ? flux[face] - damping[face] : 0;
    }
}

void Continuity::rememberDamping()
{
    dampingIn(flow_.U, flow_.flux(), remembered_);
}

void Continuity::predict(const scalarField& rAU, const scalar relaxation, scalarField& flux)
{
    interpolate(flow_.U, flux);
    force_.interpolateRAU(rAU, rAUf_);
    const bool damps = flow_.plan.controls.rhieChow;
    scalarField damping;
    if (damps)
    {
        rhieChow_.damping(pressure_, rAUf_, damping);
    }

    // The skew correction follows U in time as the damping follows p. If it answered at once, then
    // in a short step it would outweigh the compact Laplacian of p' on the most skewed faces.
    const scalarField correction(rhieChow_.skewCorrection(flow_.U));
    forAll(correction, face)
    {
        (damps && isDamped(face) ? damping : flux)[face] += correction[face];
    }

    if (damps)
    {
        if (!timeScheme_.steady())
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
    boundary_.balanceOutflow(flow_.U, flux);
}

// The damping c obeys  d_f dc/dt + c = c_steady,  as the velocity does. So a steady state does
// not depend on the step, and small steps lose no damping (Yu et al. 2002, Numer. Heat Transfer B
// 42, 141).
void Continuity::addTimeDerivative(scalarField& damping)
{
    const TimeScheme::Weights w = timeScheme_.weights();
    findOldDamping();
    const scalarField& older = w.older == 0 ? oldDamping_ : olderDamping_;
    forAll(damping, face)
    {
        const scalar share = 1 / (1 + rAUf_[face] * w.now);
        const scalar history = w.old * oldDamping_[face] - w.older * older[face];
        damping[face] = share * (damping[face] + rAUf_[face] * history);
        rAUf_[face] *= share;
    }
}

void Continuity::findOldDamping()
{
    const label index = flow_.mesh.time().timeIndex();
    if (index == indexOfOldDamping_)
    {
        return;
    }
    const auto find = [&](const label steps, scalarField& damping)
    {
        scalarField flux;
        flow_.faces.gather(stepsAgo(flow_.phi(), steps), flux);
        dampingIn(stepsAgo(flow_.U, steps), flux, damping);
        // A guessed flux has no damping. Where it departs from U, as at an outlet whose given value
        // is not that of its cells, the difference would flow on as if it had inertia.
        if (flow_.fluxIsGuessed())
        {
            flow_.faces.scatter(flux - damping,
                                const_cast<surfaceScalarField&>(stepsAgo(flow_.phi(), steps)));
            damping = 0;
        }
    };
    if (timeScheme_.backward())
    {
        olderDamping_.swap(oldDamping_);

        // The weights at the edge of a porous zone have changed since, and a restart could not know
        // the old ones
        if (index != indexOfOldDamping_ + 1 || force_.hasCellForce())
        {
            find(2, olderDamping_);
        }
    }
    find(1, oldDamping_);
    indexOfOldDamping_ = index;
}

} // namespace collocated
} // namespace Foam
