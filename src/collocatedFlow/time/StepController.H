// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ResidualControl.H"
#include "StepEstimate.H"
#include "StepHalving.H"
#include "StepIterations.H"
#include "StepSize.H"

namespace Foam
{
namespace collocated
{

//- Decides how long each time step is, how often it is iterated, and whether it is repeated. It
//  takes numbers only. docs/time.md states the rules.
class StepController
{
public:
    enum class Verdict
    {
        accepted,
        repeated,
        //- The step misses timeErrorControl, and no shorter one would meet it
        acceptedAsJump,

        //- The fields grow without bound, however short the step
        diverged
    };

    //- How large the fields are after a step
    enum class Growth
    {
        plausible,

        //- Some are far larger than the case is known to sustain
        implausible,
        unbounded
    };

    //- The largest error that one time step has added to a field
    struct LargestError
    {
        word field;
        scalar error;

        //- Empty until a step has had an estimate
        word timeName;
    };

    //- What the summary says of the time steps
    struct Statistics
    {
        label nTaken = 0;
        label nRepeated = 0;
        label nUnconverged = 0;
        label nJumps = 0;
        std::vector<LargestError> largestErrors;
    };

    StepController(const Controls& controls, const scalar firstStep)
        : controls_(controls), size_(firstStep)
    {
    }

    //- The last step of an earlier run
    void resumeAt(const scalar step) { size_.resumeAt(step); }

    //- Goes on from the stored `values`; without them a controlled run starts with a small step.
    //  `hasHistory`: the old time levels could be read too.
    void start(const RestartValues& values, bool hasHistory, scalar timeLeft);
    void save(RestartValues& values) const;

    //- For a step that varies. The `last` one has this largest Courant number, and `longest` is the
    //  most that the time schemes allow.
    void chooseStep(scalar time, scalar last, scalar courantNumber, scalar longest);

    //- An input begins to change at the end of this step, after a wait
    void expectChangeOfInput() { inputChanges_ = true; }

    //- Without timeErrorControl, the part of the step that is to be taken next
    const StepHalving& parts() const { return parts_; }

    //- The step that the flow calls for, before it is fitted to the write times
    scalar wantedStep() const { return size_.wanted(); }

    // The iterations of a time step

    void beginStep(label timeIndex);
    IterationStage beginIteration() { return iterations_.beginIteration(); }

    //- Takes in the estimates of the fields that march in time, with that of U first, and the
    //  relative update of a flow that is steady beside them
    void recordIteration(std::vector<StepEstimate> estimates, scalar steadyFlowUpdate);

    //- Takes in the residuals of the same iteration, once the turbulence model has been solved
    void recordResiduals(const Residuals& residuals);

    //- Whether the updates grow, or shrink too slowly
    bool iterationIsSlow() const { return iterations_.needsRemedy(estimates_[0].order > 0); }

    //- Another algorithm has taken over within the step
    void restartIterations() { iterations_.restart(); }

    label nIterations() const { return iterations_.count(); }
    bool isFinished() const { return iterations_.finished(); }

    //- Whether a boundary's pressure has changed between the last two iterations of a step
    void setPressureFollowsFlow(const bool follows) { pressureFollowsFlow_ = follows; }

    // The end of a time step

    //- `taken` is the length of the step, or of its part
    Verdict judgeStep(scalar taken, Growth growth, const word& timeName);

    //- Whether the iteration of that step has converged
    bool stepHasConverged() const;

    //- Whether the time error of the last step is small, so that its fields follow a real flow
    bool stepIsResolved() const;

    //- Whether no step, however short, meets timeErrorControl
    bool isStuck() const { return size_.isStuck(); }

    const Statistics& statistics() const { return statistics_; }

private:
    scalar allowedIterationError(const StepEstimate& estimate) const;
    Verdict controlError(scalar taken, bool bounded);
    Verdict controlConvergence(Growth growth);
    bool updatesAreShrinking();
    bool steadyFlowIsStillConverging(scalar update);

    const Controls& controls_;
    StepIterations iterations_;
    StepSize size_;
    StepHalving parts_;
    bool inputChanges_ = false;
    Statistics statistics_;
    bool pressureFollowsFlow_ = false;

    // Of the present time step
    std::vector<StepEstimate> estimates_;

    //- For each iteration, the absolute update of each field
    std::vector<std::vector<scalar>> updates_;
    scalar largestUpdate_ = 0;
    scalar steadyFlowUpdate_ = 0;
    Residuals firstResiduals_;
    bool residualsAreMet_ = false;

    //- The last update of a steady flow that was clearly lower than all before it in this step, and
    //  the iterations since then
    scalar lowestSteadyUpdate_ = GREAT;
    label nSinceLowest_ = 0;
};

} // namespace collocated
} // namespace Foam
