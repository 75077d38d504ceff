// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "RestartValues.H"
#include "StepSettings.H"

namespace Foam
{
namespace collocated
{

//- Decides how often a time step is iterated. It takes numbers only.
//
//  If the updates shrink by the factor r, the iteration error is r/(1 - r) times the last update.
//  As in stiff integrators (Hindmarsh et al. 2005, ACM Trans. Math. Softw. 31, 363), r is kept from
//  step to step, so that one iteration can be enough; and it is measured again from time to time.
class StepIterations
{
public:
    //- The iterations before the `least`th take the usual relaxation factors
    void beginStep(label least, label most, label timeIndex);

    IterationStage beginIteration();

    //- `update` is that of this iteration over the iteration error that is allowed. If the
    //  update itself is `shrinking`, the iteration has not stalled whatever that ratio does.
    void record(scalar update, scalar timeError, bool shrinking = false);

    //- Makes the next iteration the last, since residualControl is met
    void endAfterNext() { least_ = most_ = min(count_ + 1, most_); }

    //- Takes one more iteration, whatever record() has decided
    void goOn() { finished_ = false; }

    //- Another algorithm goes on, whose updates cannot be compared with those so far
    void restart();

    label count() const { return count_; }
    bool finished() const { return finished_; }

    //- Whether the iteration error is as small as is allowed
    bool converged() const { return converged_; }

    //- Whether the last update is smaller than the first
    bool hasShrunk() const { return lastUpdate_ < firstUpdate_; }

    //- Whether the updates grow, or the error is still too large after many iterations. While the
    //  time error is unknown the allowed error is far smaller, so many iterations are then no sign
    //  of trouble unless the updates also shrink slowly.
    bool needsRemedy(bool timeErrorIsKnown) const;

    void save(RestartValues& values) const;
    void load(const RestartValues& values);

private:
    void judgeFirst(scalar update, scalar timeError);
    void judgeLater(scalar update, scalar timeError);

    label least_ = 1;
    label most_ = 1;
    bool measurementIsDue_ = false;

    label count_ = 0;
    //- The first iteration that has converged; zero before it
    label needed_ = 0;
    //- How many updates in a row have grown
    label nGrowing_ = 0;
    scalar firstUpdate_ = 0;
    scalar lastUpdate_ = 0;
    scalar updateBeforeLast_ = 0;
    bool converged_ = false;
    bool finished_ = false;

    //- The number of iterations that the last time step needed. From that iteration on, this step
    //  takes the Final solvers.
    label expected_ = 1;

    //- The second update over the first; a later one over the one before, which shows a slow mode;
    //  and the time error of the step in which they were measured
    scalar firstRate_ = 1;
    scalar laterRate_ = 0;
    scalar errorAtMeasurement_ = 0;
};

} // namespace collocated
} // namespace Foam
