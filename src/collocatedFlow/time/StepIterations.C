// SPDX-License-Identifier: GPL-3.0-or-later

#include "StepIterations.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- The rates are measured again after so many time steps
const label stepsPerMeasurement = 32;

//- A time error that has grown so much may be an unstable mode, which converges more slowly
const scalar suspiciousGrowth = 1.5;

//- The rate is the ratio of an update to the one before. A higher rate than the first is taken as
//  that; above the second an iteration is slow, and above the third it diverges.
const scalar highestRate = 0.95;
const scalar slowRate = 0.85;
const scalar growingRate = 1.1;

//- A slow mode may leave so many times the allowed error, since the next time steps reduce it
const scalar slowModeAllowance = 3;

//- Updates that have not shrunk over two iterations are given up after so many
const label iterationsBeforeStall = 4;

//- A time step counts as slow if it needs this many iterations beyond nOuterCorrectors
const label manyIterations = 6;

//- The sum of the updates still to come, if the next shrinks by `rate` and the others by
//  `laterRate`
scalar remainingError(const scalar update, const scalar rate, const scalar laterRate)
{
    return update * min(rate, highestRate) / (1 - min(laterRate, highestRate));
}

bool firstIsEnough(const scalar update, const scalar firstRate, const scalar laterRate)
{
    return remainingError(update, firstRate, firstRate) < 1
           && remainingError(update, firstRate, laterRate) < slowModeAllowance;
}

} // namespace

void StepIterations::beginStep(const label least, const label most, const label timeIndex)
{
    least_ = least;
    most_ = most;
    measurementIsDue_ = timeIndex % stepsPerMeasurement == 0;
    count_ = needed_ = 0;
    finished_ = false;
}

IterationStage StepIterations::beginIteration()
{
    ++count_;
    return {count_ >= least_, count_ >= min(max(least_, expected_), most_),
            max(count_ - least_, label(0))};
}

void StepIterations::judgeFirst(const scalar update, const scalar timeError)
{
    firstUpdate_ = update;
    nGrowing_ = 0;
    measurementIsDue_ = measurementIsDue_ || timeError > suspiciousGrowth * errorAtMeasurement_;
    converged_ = measurementIsDue_ ? firstIsEnough(update, 1, 1)
                                   : firstIsEnough(update, firstRate_, laterRate_);
}

void StepIterations::judgeLater(const scalar update, const scalar timeError)
{
    const scalar rate = update / (lastUpdate_ + ROOTVSMALL);
    nGrowing_ = rate > growingRate ? nGrowing_ + 1 : 0;
    (count_ == 2 ? firstRate_ : laterRate_) = rate;
    errorAtMeasurement_ = measurementIsDue_ ? timeError : min(timeError, errorAtMeasurement_);

    // A measurement needs a third iteration, unless no slow mode could matter
    const scalar laterRate = measurementIsDue_ && count_ == 2 ? 1 : laterRate_;
    converged_ = remainingError(update, rate, rate) < 1
                 && remainingError(update, laterRate, laterRate) < slowModeAllowance;
    if (converged_ && count_ <= 3 && firstIsEnough(firstUpdate_, firstRate_, laterRate_))
    {
        needed_ = 1;
    }
}

void StepIterations::record(const scalar update, const scalar timeError, const bool shrinking)
{
    if (count_ == 1)
    {
        judgeFirst(update, timeError);
    }
    else
    {
        judgeLater(update, timeError);
    }
    needed_ = needed_ == 0 && converged_ ? count_ : needed_;

    // One update that has grown may be the start of divergence, which the next will show
    const bool stalled = count_ >= iterationsBeforeStall && !(update < updateBeforeLast_)
                         && nGrowing_ != 1 && !shrinking;
    const bool wasFinal = count_ >= max(least_, expected_);
    finished_ = count_ >= most_ || (wasFinal && (converged_ || stalled));
    if (finished_)
    {
        expected_ = needed_ > 0 ? needed_ : min(count_, iterationsBeforeStall);
    }
    else if (converged_)
    {
        expected_ = min(expected_, count_ + 1);
    }
    updateBeforeLast_ = lastUpdate_;
    lastUpdate_ = update;
}

void StepIterations::restart()
{
    expected_ = 1;
    count_ = needed_ = 0;
    measurementIsDue_ = true;
    finished_ = false;
}

bool StepIterations::needsRemedy(const bool timeErrorIsKnown) const
{
    const bool slow =
        count_ >= least_ + manyIterations && (timeErrorIsKnown || laterRate_ > slowRate);
    return !converged_ && (slow || nGrowing_ >= 2);
}

void StepIterations::save(RestartValues& values) const
{
    values.set("expectedIterations", expected_);
    values.set("firstRate", firstRate_);
    values.set("laterRate", laterRate_);
    values.set("errorAtMeasurement", errorAtMeasurement_);
}

void StepIterations::load(const RestartValues& values)
{
    expected_ = label(values.lookup("expectedIterations", 1));
    firstRate_ = values.lookup("firstRate", 1);
    laterRate_ = values.lookup("laterRate", 0);
    errorAtMeasurement_ = values.lookup("errorAtMeasurement", 0);
}

} // namespace collocated
} // namespace Foam
