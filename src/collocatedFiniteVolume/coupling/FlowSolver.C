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
        coupling_.reset(coupled ? static_cast<Coupling*>(new Coupled(*equations_))
                                : new Simple(*equations_));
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
    }
}

void FlowSolver::correctTurbulence()
{
    if (coupling_)
    {
        coupling_->correctTurbulence();
    }
}

scalar FlowSolver::upwindShare() const
{
    return coupling_ ? equations_->momentum.equation.upwindShare(flow_.flux) : -1;
}

} // namespace collocated
} // namespace Foam
