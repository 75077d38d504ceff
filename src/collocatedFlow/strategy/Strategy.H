// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Coupled.H"
#include "ErrorEstimate.H"
#include "Simple.H"

namespace Foam
{
namespace collocated
{

//- Chooses how the flow is iterated on: as the case asks, and more cautiously once that has failed
class Strategy
{
public:
    Strategy(Flow& flow, const CorrectionSolver& solver, ResidualLog& log, bool alwaysCoupled);

    bool transient() const { return momentum_ && !momentum_->steady(); }

    //- Chooses anew, as fvSolution may have been edited
    void beginStep();

    //- The coupled correction, or nullptr if the iterations are all SIMPLE's
    Coupled* coupledCorrection() { return coupled_.get(); }

    Simple& simple() { return *simple_; }

    //- Brings the viscosity and the turbulence model up to the new flow
    void correctTurbulence();

    //- Whether the case or the command line asks for the coupled correction
    bool asksForCoupled() const { return asksForCoupled_; }

    //- Whether the iterations are, for now, those of SIMPLE with its relaxation factors
    bool isRelaxed() const { return simple_ && (!coupled_ || coupled_->hasFallenBack()); }

    //- After divergence: goes back to the start, for a more cautious way. False if none is left.
    bool retreat();

    //- When the iteration goes round in circles: takes the next remedy.
    //  `width` is theirs, relative to U. False if nothing changes.
    bool calmDown(Circles circles, scalar width);

    //- After each iteration: drops the steadying of limiters and switches if it does harm
    void watchSteadying();

    bool hasNoRemedyLeft() const { return relaxation_ && relaxation_->hasGivenUp(); }

    //- Ends a cycle of the model between two states. False if its steps are short already.
    bool halveModelSteps();

    //- See Transport::upwindShare
    scalar upwindShare() const { return simple_ ? momentum_->upwindShare() : -1; }

private:
    void tryCoupledSteps(scalar width);

    Flow& flow_;
    const CorrectionSolver& solver_;
    ResidualLog& log_;
    const bool alwaysCoupled_;
    bool asksForCoupled_ = false;
    scalar lastWidth_ = 0;
    TurbulencePasses passes_;

    // A frozen flow has none of these
    const std::unique_ptr<FlowEquations> equations_;
    const Momentum* const momentum_;
    std::unique_ptr<StartingState> start_;
    //- Where SIMPLE stood when coupled steps were tried as a remedy
    std::unique_ptr<StartingState> beforeCoupling_;
    std::unique_ptr<Relaxation> relaxation_;
    std::unique_ptr<Simple> simple_;
    std::unique_ptr<Coupled> coupled_;
};

} // namespace collocated
} // namespace Foam
