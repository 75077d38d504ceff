// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Case.H"
#include "OuterResidualControl.H"
#include "Predictor.H"
#include "ResidualControl.H"
#include "StepIterations.H"
#include "StepSize.H"
#include "StepSummary.H"

namespace Foam
{
namespace collocated
{

//- For a run in time: the length of each step, its iterations, its error, and whether it is
//  repeated. docs/time.md states the rules.
class TimeStepping
{
public:
    //- `simpleResiduals` end the iterations of a step that is not time-accurate
    TimeStepping(Case& loaded, const ResidualControl& simpleResiduals);

    //- Moves on to the next time. False at the end of the run.
    bool advance();

    //- Sets the fields from which the iteration starts
    void beginStep();

    //- False once the step is finished
    bool nextIteration();

    //- Call after the flow and the scalars, and before the turbulence model
    void judgeIteration();

    bool isLastIteration() const { return iterations_.finished(); }
    bool correctsTurbulence() const;

    //- False if the step is to be repeated; the fields are then those of its start
    bool acceptStep(bool bounded);

    //- Whether each step is one iteration on the way to a steady state, which may end the run
    bool seeksSteadyState() const;

    //- Whether no step, however short, meets timeErrorControl
    bool isStuck() const { return size_.isStuck(); }

    bool writeRestartValues(bool interrupted) const;

    //- What the summary adds to its verdict
    std::string remark() const { return summary_.remark(hasResidualControl()); }

    void summarise() const { summary_.print(); }

private:
    enum class Verdict
    {
        accepted,
        repeated,
        //- It misses timeErrorControl, and no shorter step is tried
        acceptedAsJump
    };

    label nOuterCorrectors() const;
    bool hasResidualControl() const;
    scalar allowedIterationError(const StepEstimate& estimate) const;
    void chooseStep();
    Verdict controlError(bool bounded);
    bool stepHasConverged() const;

    SteppingTime& time_;
    const fvMesh& mesh_;
    const Flow& flow_;
    NonlinearSolver& solver_;
    const Scalars& scalars_;
    const ResidualControl& simpleResiduals_;
    OuterResidualControl outerResiduals_;

    Predictor predictor_;
    StepIterations iterations_;
    StepSize size_;
    StepSummary summary_;

    //- The run that this one goes on from had taken that remedy
    bool resumesCoupled_ = false;

    //- A boundary's pressure has changed between the last two iterations of a step
    bool pressureFollowsFlow_ = false;

    // Of the present step
    std::vector<StepEstimate> estimates_;
    bool residualsAreMet_ = false;
    bool isRepeated_ = false;
};

} // namespace collocated
} // namespace Foam
