// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "RestartValues.H"
#include "label.H"

namespace Foam
{
namespace collocated
{

//- The time step that the flow calls for, before it is fitted to the write times. It takes numbers
//  only.
class StepSize
{
public:
    explicit StepSize(const scalar first) : wanted_(first), ofCase_(first) {}

    void resumeAt(const scalar step) { wanted_ = step; }

    //- No step may be lost in the round-off of this time
    void setTime(const scalar time) { time_ = time; }

    //- For an input that begins to change after a wait, in which the step has grown freely
    void limitToThatOfCase() { limitTo(ofCase_); }

    scalar wanted() const { return wanted_; }

    void limitTo(const scalar longest) { wanted_ = min(wanted_, longest); }

    //- Shortens the first step, whose error cannot be estimated
    void startSmall();

    //- As pimpleFoam does. `courantStep` is the step at which the Courant number is maxCo.
    void followCourantNumber(scalar courantStep);

    //- After the step `taken`. `excess` is its error over the tolerance, estimated at this order.
    void followError(scalar taken, scalar excess, label order);

    //- Whether the error of such a step is put down to a jump, which no shorter one would resolve
    bool isShortest(scalar taken) const;

    //- Call for each step that is kept
    void accept(scalar taken);

    //- Whether the steps stay near the shortest, so that the run hardly advances
    bool isStuck() const;

    void save(RestartValues& values) const;
    void load(const RestartValues& values);

private:
    scalar shortest() const;

    scalar wanted_;
    const scalar ofCase_;
    scalar time_ = 0;

    //- The steps near the shortest length since the last one of a useful length
    label nTinySteps_ = 0;
};

//- The longest step, up to `wanted`, of which a whole number make up the time that is left
scalar fitStep(scalar wanted, scalar timeLeft);

//- So small a fraction of a step is put down to round-off in the time
const scalar stepRoundOff = 1e-6;

//- The largest ratio of a time step to the one before. `backward` is unstable beyond 1 + sqrt 2.
const scalar largestStepRatio = 2;

} // namespace collocated
} // namespace Foam
