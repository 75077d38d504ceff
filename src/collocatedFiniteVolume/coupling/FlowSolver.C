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
        retreated_ = false;
        coupling_.reset();
        start_.reset(coupled ? new StartingState(flow_) : nullptr);
        coupling_.reset(coupled ? static_cast<Coupling*>(new Coupled(*equations_, *start_))
                                : new Simple(*equations_, Simple::factorsOfCase));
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
    if (!coupled_ || retreated_ || transient())
    {
        return false;
    }
    Info << "coupled: the run has blown up, so it begins again with SIMPLE alone" << endl;
    retreated_ = true;
    start_->restore();
    coupling_.reset(new Simple(*equations_, Fallback::factors));
    return true;
}

scalar FlowSolver::upwindShare() const
{
    return coupling_ ? equations_->momentum.equation.upwindShare(flow_.flux) : -1;
}

} // namespace collocated
} // namespace Foam
