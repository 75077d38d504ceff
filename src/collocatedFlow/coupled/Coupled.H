// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CoupledSystem.H"
#include "Fallback.H"
#include "FastModel.H"
#include "OptionSteps.H"
#include "ResidualLog.H"
#include "StepControl.H"
#include "TurbulencePasses.H"
#include "TurbulenceSteps.H"

namespace Foam
{
namespace collocated
{

//- Corrects U and p together, by block multigrid under Anderson acceleration
class Coupled
{
public:
    Coupled(FlowEquations& equations, const CorrectionSolver& solver, ResidualLog& log,
            const StartingState& start);

    //- The equations have changed, by a step in time
    void restart();

    //- One correction of U, p and phi. False while such steps fail: SIMPLE must then take this
    //  iteration.
    bool correctTogether();

    //- Ends the iteration, whoever has taken it
    void correctTurbulence(TurbulencePasses& passes);

    //- Whether the next iteration is left to SIMPLE
    bool hasFallenBack() const { return control_.fallenBack(); }

private:
    void evaluateResiduals();
    void anticipateFeedback();
    void judgeLastStep();
    scalar relativeStepSize() const;
    scalar velocitySize() const;
    void reopenConditions();
    void undoLastStep(const char* reason);
    void forgetHistory();
    void report(const CoupledSystem::Outcome& outcome);
    void makeRoomForModel();
    void takeStep();

    Flow& flow_;
    const FaceMesh& faces_;
    const FlowBoundary& boundary_;
    const BodyForce& force_;
    const PressureGradient& pressure_;
    Momentum& momentum_;
    Continuity& continuity_;
    PressureCorrection& correction_;
    PressureLevel& level_;
    ResidualLog& log_;

    FluxFeedback feedback_;
    CoupledSystem system_;
    Anderson anderson_;
    OptionSteps options_;
    TurbulenceSteps turbulence_;
    std::unique_ptr<FastModel> fastModel_;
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
