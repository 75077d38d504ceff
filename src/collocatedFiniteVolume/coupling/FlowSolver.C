// SPDX-License-Identifier: GPL-3.0-or-later

#include "FlowSolver.H"

#include "Coupled.H"

namespace Foam
{
namespace collocated
{

FlowSolver::FlowSolver(Flow& flow, ResidualLog& log, const bool alwaysCoupled)
    : flow_(flow), alwaysCoupled_(alwaysCoupled),
      equations_(flow.frozen ? nullptr : new FlowEquations(flow, log))
{
}

FlowSolver::~FlowSolver() = default;

bool FlowSolver::transient() const
{
    return equations_ && !equations_->momentum.timeScheme.steady();
}

void FlowSolver::beginStep()
{
    if (!equations_)
    {
        return;
    }
    const bool coupled =
        alwaysCoupled_ || simpleSettings(flow_.mesh).getOrDefault("coupled", false);
    if (!coupling_ || coupled != coupled_)
    {
        coupled_ = coupled;
        takesCoupledSteps_ = coupled;
        coupling_.reset();
        if (!start_)
        {
            start_.reset(new StartingState(flow_));
        }
        relaxation_.reset(new Relaxation(flow_.mesh, coupled));
        coupling_.reset(
            coupled ? static_cast<Coupling*>(new Coupled(*equations_, *start_, *relaxation_))
                    : new Simple(*equations_, *relaxation_));
    }
    if (transient())
    {
        coupling_->restart();
    }
}

void FlowSolver::correctFlow()
{
    if (coupling_)
    {
        coupling_->iterate();
        flow_.fluxIsGuessed = false;
    }
}

void FlowSolver::correctTurbulence()
{
    if (coupling_)
    {
        coupling_->correctTurbulence();
    }
}

bool FlowSolver::retreat()
{
    if (!coupling_ || !(takesCoupledSteps_ || relaxation_->lower()))
    {
        return false;
    }
    Info << "SIMPLE: the run has blown up, so it begins again, "
         << (takesCoupledSteps_ ? "without the coupled correction and " : "") << "with "
         << relaxation_->describe().c_str() << endl;
    flow_.modelStepShare *= takesCoupledSteps_ ? 1 : 0.5;
    takesCoupledSteps_ = false;
    start_->restore();
    coupling_.reset(new Simple(*equations_, *relaxation_));
    return true;
}

bool FlowSolver::isRelaxed() const
{
    return coupling_ && coupling_->isRelaxed();
}

bool FlowSolver::calmDown()
{
    const bool lowered = relaxation_->lower();
    flow_.modelStepShare = min(flow_.modelStepShare, 0.5);
    if (!lowered && !relaxation_->giveUpLowering())
    {
        return false;
    }
    if (lowered)
    {
        Info << "SIMPLE: the iteration goes round in circles, so it goes on with "
             << relaxation_->describe().c_str() << endl;
    }
    else if (coupled_ || simpleSettings(flow_.mesh).found("coupled"))
    {
        Info << "SIMPLE: more relaxation has not calmed the iteration, so it goes back to "
             << relaxation_->describe().c_str() << endl;
    }
    else
    {
        tryCoupledSteps();
    }
    return true;
}

bool FlowSolver::hasNoRemedyLeft() const
{
    return relaxation_ && relaxation_->hasGivenUp();
}

// They can reach a steady state from which every relaxed iteration moves away
void FlowSolver::tryCoupledSteps()
{
    Info << "SIMPLE: more relaxation has not calmed the iteration, so it tries the coupled "
            "correction; 'coupled no;' forbids that"
         << endl;
    coupling_.reset();
    start_.reset(new StartingState(flow_));
    coupling_.reset(new Coupled(*equations_, *start_, *relaxation_));
    takesCoupledSteps_ = true;
}

scalar FlowSolver::upwindShare() const
{
    return coupling_ ? equations_->momentum.equation.upwindShare(flow_.flux) : -1;
}

} // namespace collocated
} // namespace Foam
