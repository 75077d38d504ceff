// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CoupledSystem.H"
#include "Fallback.H"
#include "OptionSteps.H"
#include "StepControl.H"
#include "TurbulenceSteps.H"

namespace Foam
{
namespace collocated
{

//- Corrects U and p together, by block multigrid under Anderson acceleration
class Coupled : public Coupling
{
public:
    Coupled(FlowEquations& equations, const StartingState& start, const Relaxation& relaxation);

    void restart() override;
    void iterate() override;
    bool isRelaxed() const override { return control_.fallenBack(); }
    void correctTurbulence() override;

private:
    void evaluateResiduals();
    void anticipateFeedback();
    void judgeLastStep();
    void reopenConditions();
    void undoLastStep(const char* reason);
    void forgetHistory();
    void report(const CoupledSystem::Outcome& outcome);
    void takeStep();

    FlowEquations& equations_;
    Flow& flow_;
    const FaceMesh& faces_;
    Momentum& momentum_;

    FluxFeedback feedback_;
    CoupledSystem system_;
    Anderson anderson_;
    OptionSteps options_;
    TurbulenceSteps turbulence_;
    StepControl control_;
    Fallback fallback_;

    //- The fields before the last step
    FieldSnapshot before_;

    //- The flux that the current U and p imply
    scalarField impliedFlux_;
    scalar residualSize_ = 0;
    SolverPerformance<vector> velocityResiduals_;
    solverPerformance pressureResiduals_;

    Anderson::Step step_;
    label turbulenceCorrections_ = 0;
};

} // namespace collocated
} // namespace Foam
