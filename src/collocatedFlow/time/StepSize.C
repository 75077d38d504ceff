// SPDX-License-Identifier: GPL-3.0-or-later

#include "StepSize.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Under error control: the first step and the shortest, over the case's deltaT
const scalar firstStepRatio = 1e-3;
const scalar shortestStepRatio = 1e-6;

//- Over the time, the shortest step whose length is still known to a few digits
const scalar leastShareOfTime = 1e-13;

//- The step is chosen for an error of this fraction of timeErrorControl
const scalar aimedExcess = 0.7;

const scalar deepestStepCut = 0.2;

//- A run is stuck after so many steps of up to ten times the shortest length. Passing a jump of an
//  input takes about a tenth as many.
const label mostTinySteps = 200;

} // namespace

scalar StepSize::shortest() const
{
    return max(shortestStepRatio * ofCase_, leastShareOfTime * mag(time_));
}

void StepSize::startSmall()
{
    wanted_ *= firstStepRatio;
}

void StepSize::followCourantNumber(const scalar courantStep)
{
    wanted_ = min(courantStep, min(wanted_ + 0.1 * courantStep, 1.2 * wanted_));
}

void StepSize::followError(const scalar taken, const scalar excess, const label order)
{
    const scalar factor = std::isfinite(excess)
                              ? std::pow(aimedExcess / (excess + ROOTVSMALL), 1.0 / (order + 1))
                              : 0;
    // A function object may lengthen a step to meet its write time, and would do so again
    const scalar from = excess <= 1 ? taken : min(taken, wanted_);
    wanted_ = max(from * min(max(factor, deepestStepCut), largestStepRatio), shortest());
}

bool StepSize::isShortest(const scalar taken) const
{
    return min(taken, wanted_) <= shortest();
}

void StepSize::accept(const scalar taken)
{
    const bool useful = taken > firstStepRatio / shortestStepRatio * shortest();
    nTinySteps_ = useful ? 0 : nTinySteps_ + label(taken < 10 * shortest());
}

bool StepSize::isStuck() const
{
    return nTinySteps_ >= mostTinySteps;
}

void StepSize::save(RestartValues& values) const
{
    values.set("wantedStep", wanted_);
}

void StepSize::load(const RestartValues& values)
{
    wanted_ = values.lookup("wantedStep", wanted_);
}

scalar fitStep(const scalar wanted, const scalar timeLeft)
{
    return timeLeft / max(std::ceil(timeLeft / wanted - stepRoundOff), scalar(1));
}

} // namespace collocated
} // namespace Foam
