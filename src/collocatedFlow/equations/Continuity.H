// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"
#include "RhieChow.H"
#include "TimeScheme.H"

namespace Foam
{
namespace collocated
{

//- The face flux that the velocity and the pressure imply
class Continuity
{
public:
    Continuity(Flow& flow, const TimeScheme& timeScheme, const FlowBoundary& boundary,
               const BodyForce& force, const PressureGradient& pressure);

    //- Keeps the damping that the current flux holds, to relax against
    void rememberDamping();

    //- The flux of the current U and of the pressure at the last assembly of momentum,
    //  whose V/a_P is `rAU`.
    //  Below 1, `relaxation` blends the damping with the remembered one as U is relaxed
    //  (Majumdar 1988, Numer. Heat Transfer 13, 125); that changes nothing at convergence.
    void predict(const scalarField& rAU, scalar relaxation, scalarField& flux);

    //- The flux of U alone, with the outflow of a sealed region balanced
    void interpolateBalanced(scalarField& flux) const;

    //- -d(flux)/d(|S| snGrad p) at the last prediction
    const scalarField& rAUf() const { return rAUf_; }

    //- For a face whose pressure takes back a part of any change of its flux
    void scaleRAUf(const label face, const scalar factor) { rAUf_[face] *= factor; }

    //- Frees what the next prediction will find anew
    void release()
    {
        rAUf_.clear();
        remembered_.clear();
    }

private:
    //- U_f . S, in the frame of any rotating zone
    void interpolate(const volVectorField& U, scalarField& flux) const;

    bool isDamped(label face) const;
    void dampingIn(const volVectorField& U, const scalarField& flux, scalarField& damping) const;
    void addTimeDerivative(scalarField& damping);
    void findOldDamping();

    Flow& flow_;
    const TimeScheme& timeScheme_;
    const FlowBoundary& boundary_;
    const BodyForce& force_;
    const PressureGradient& pressure_;
    const RhieChow rhieChow_;
    scalarField rAUf_;

    scalarField remembered_;

    //- One and two steps before the step of that index
    scalarField oldDamping_;
    scalarField olderDamping_;
    label indexOfOldDamping_ = labelMin;
};

} // namespace collocated
} // namespace Foam
