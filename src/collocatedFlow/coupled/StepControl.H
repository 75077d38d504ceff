// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"
#include <deque>

namespace Foam
{
namespace collocated
{

//- Decides how bold the coupled steps are: the share of the Newton term, the Courant
//  number of a local pseudo-time step, and when to give way to SIMPLE for a while
class StepControl
{
public:
    StepControl(bool turbulent, scalar cellsAcross);

    scalar newtonShare() const { return newtonShare_; }

    //- Until a step has failed
    bool bold() const { return bold_; }

    //- The pseudo-time step is no longer than for a flow of this speed
    scalar leastSpeed() const { return leastSpeed_; }
    void setLeastSpeed(const scalar speed) { leastSpeed_ = speed; }

    //- V/dt for each cell
    scalarField pseudoTime(const FaceMesh& faces, const scalarField& flux) const;

    //- Whether a residual is so far above the last few that the step before it has failed
    bool isJump(scalar residual) const;

    //- Notes the residual that an accepted step has left
    void record(scalar residual);

    //- Judges a linear solve by its final over its initial residual
    bool acceptsSolve(scalar reduction);

    //- Whether the residual has not fallen for a long while
    bool stagnates() const;

    //- Takes the next more cautious course, and says so
    void backOff(const char* reason);

    void forgetResiduals();

    bool fallenBack() const { return fallbackLeft_ > 0; }
    void countFallback() { --fallbackLeft_; }

private:
    bool bold_ = true;
    bool retrying_ = false;
    scalar newtonShare_;
    scalar courant_;
    scalar highestCourant_;
    scalar leastSpeed_ = 0;

    std::deque<scalar> recent_;
    scalar largest_ = 0;
    scalar best_ = VGREAT;
    label sinceBest_ = 0;

    label fallbackLeft_ = 0;
    label fallbackLength_ = 20;
};

} // namespace collocated
} // namespace Foam
