// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CoupledSystem.H"
#include "OptionSteps.H"
#include "ResidualLog.H"
#include "TurbulenceSteps.H"

namespace Foam
{
namespace collocated
{

//- Corrects U and p together, by block multigrid under Anderson acceleration.
//  An iteration calls the first three functions in their order.
class Coupled : FlowAlgorithm
{
public:
    //- A `temperature` is corrected with them
    Coupled(FlowEquations& equations, Scalar* temperature, const CorrectionSolver& solver,
            ResidualLog& log);

    //- Gives CoupledSystem::residualSize(), or infinity if the last step has left the range of a
    //  boundary condition
    scalar evaluateResiduals(const CoupledSettings& settings);

    //- Finds the step. False if the linear solver has failed.
    bool solve(const CoupledSettings& settings);

    void takeStep();

    //- In place of takeStep(), before the fields return to a checkpoint
    void rejectStep();

    //- The fields or the equations have changed in a way that the steps so far do not describe
    void forgetHistory();

private:
    scalarField pseudoTime(scalar cfl) const;
    void anticipateFeedback();
    void report(const CoupledSystem::Outcome& outcome);
    void releaseForTurbulence();

    FlowEquations& equations_;
    ResidualLog& log_;

    FluxFeedback feedback_;
    const std::unique_ptr<TemperatureCoupling> temperature_;
    CoupledSystem system_;
    Anderson anderson_;
    OptionSteps options_;
    TurbulenceSteps turbulence_;

    //- The pseudo-time step is no longer than for a flow of this speed
    scalar leastSpeed_ = 0;
    bool assembled_ = false;

    //- The flux that the current U and p imply
    scalarField impliedFlux_;
    scalar residualSize_ = 0;
    SolverPerformance<vector> velocityResiduals_;
    solverPerformance pressureResiduals_;

    Anderson::Step step_;
};

} // namespace collocated
} // namespace Foam
