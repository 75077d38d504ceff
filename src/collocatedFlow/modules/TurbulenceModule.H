// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "PhysicsModule.H"
#include "StepSettings.H"
#include "TurbulenceSolver.H"

#include <set>

namespace Foam
{
namespace collocated
{

//- The viscosity and the fields of the turbulence model, in a flow that is solved for
class TurbulenceModule : public PhysicsModule
{
public:
    TurbulenceModule(Flow& flow, const CorrectionSolver& solver, ResidualLog& log)
        : flow_(flow), linearSolver_(solver), log_(log)
    {
    }

    void recordIn(ConvergenceMonitor& monitor, const ResidualLog& log) override;

    //- Chooses how the model is solved beside that algorithm of the flow
    void follow(bool coupled);

    //- In a time step the viscosity follows the latest U, before the flow is corrected
    void beginIteration(const IterationStage& stage);

    //- `lastOfStep`: no further iteration follows at this time
    void solve(const StepSettings& settings, const bool lastOfStep)
    {
        solver_->correct(settings.turbulenceRelaxation, lastOfStep);
    }

    //- See TurbulenceSolver::verify
    bool verify() { return solver_->verify(); }

private:
    Flow& flow_;
    const CorrectionSolver& linearSolver_;
    ResidualLog& log_;
    std::unique_ptr<TurbulenceSolver> solver_;

    //- The fields that the model has solved for so far
    std::set<word> fields_;
};

} // namespace collocated
} // namespace Foam
