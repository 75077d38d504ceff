// SPDX-License-Identifier: GPL-3.0-or-later

#include "StepIterations.H"

namespace Foam
{
namespace collocated
{

namespace
{

const label stepsPerMeasurement = 16;

//- A time error that has grown so much may be an unstable mode, which converges more slowly
const scalar suspiciousGrowth = 1.5;

const scalar highestRate = 0.9;

//- Updates that have not shrunk over two iterations are given up after so many
const label iterationsBeforeStall = 4;

scalar remainingError(const scalar update, const scalar rate)
{
    const scalar limited = min(rate, highestRate);
    return update * limited / (1 - limited);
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

void StepIterations::record(const scalar update, const scalar timeError)
{
    const scalar rate = count_ == 1 ? firstRate_ : update / (lastUpdate_ + ROOTVSMALL);
    if (count_ == 2)
    {
        firstRate_ = rate;
        errorAtMeasurement_ = timeError;
        needed_ = label(remainingError(lastUpdate_, rate) < 1);
    }
    const bool rateIsKnown =
        count_ > 1 || !(measurementIsDue_ || timeError > suspiciousGrowth * errorAtMeasurement_);
    converged_ = remainingError(update, rateIsKnown ? rate : 1) < 1;
    needed_ = needed_ == 0 && converged_ ? count_ : needed_;

    const bool stalled = count_ >= iterationsBeforeStall && !(update < updateBeforeLast_);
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

void StepIterations::save(RestartValues& values) const
{
    values.set("expectedIterations", expected_);
    values.set("firstRate", firstRate_);
    values.set("errorAtMeasurement", errorAtMeasurement_);
}

void StepIterations::load(const RestartValues& values)
{
    expected_ = label(values.lookup("expectedIterations", 1));
    firstRate_ = values.lookup("firstRate", 1);
    errorAtMeasurement_ = values.lookup("errorAtMeasurement", 0);
}

} // namespace collocated
} // namespace Foam
