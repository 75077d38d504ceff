// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CoupledSystem.H"
#include "FlowAlgorithm.H"
#include "OptionSteps.H"
#include "ResidualLog.H"
#include "TurbulenceSteps.H"

namespace Foam
{
namespace collocated
{

//- Corrects U and p together, by block multigrid under Anderson acceleration
class Coupled : public FlowAlgorithm
{
public:
    //- If a `temperature` is given, it is corrected together with U and p
    Coupled(FlowEquations& equations, Scalar* temperature, const CorrectionSolver& solver,
            ResidualLog& log);

    void assemble(const StepSettings& settings) override;

    //- CoupledSystem::residualSize(), or infinity if the last step has left the range of a boundary
    //  condition
    scalar residualSize() const override { return residualSize_; }

    //- False if the linear solver has failed
    bool correct(const StepSettings& settings) override;

    void reject() override;
    void reset() override;
    bool correctsTemperature() const override { return bool(temperature_); }

private:
    void takeStep();

    //- The pseudo-time step of a cell is no longer than for a flow of this speed. It is empty if
    //  there is no such limit.
    scalarField leastSpeeds() const;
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

    //- The speeds that the pressure, and buoyancy, could bring to a fluid at rest
    scalar startUpSpeed_ = 0;
    scalar buoyantSpeed_ = 0;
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
