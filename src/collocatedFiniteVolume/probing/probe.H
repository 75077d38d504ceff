// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// A probe evaluates a boundary condition, a wall function or a source on trial values or at a later
// time, and leaves no trace. It works on copies of whatever holds a state, and changes the values
// that those look up only through TrialValues. Every rank must make the same probes.

#include "Silence.H"
#include "ThrowingErrors.H"
#include "Time.H"
#include "UIndirectList.H"

namespace Foam
{
namespace collocated
{

//- While in scope the clock is ahead by so many steps, and it is never time to write
class TrialTime
{
public:
    TrialTime(const Time& time, const scalar stepsAhead)
        : clock_(const_cast<Time&>(time)), present_(time)
    {
        clock_ = Later(present_, stepsAhead);
    }
    TrialTime(const TrialTime&) = delete;

    ~TrialTime() { clock_ = present_; }

private:
    //- The index stays, or the fields would take this for a new step and store their old values
    struct Later : TimeState
    {
        Later(const TimeState& present, const scalar steps) : TimeState(present)
        {
            value() += steps * deltaT_;
            writeTime_ = false;
        }
    };

    TimeState& clock_;
    const TimeState present_;
};

//- Runs evaluate(), with nothing logged and no file written. False if it ends in a fatal error, so
//  that its outcome is unknown.
template<class Evaluate>
bool probeOnThisRank(const Time& time, Evaluate evaluate, const scalar stepsAhead)
{
    const Silence silence;
    const TrialTime trialTime(time, stepsAhead);
    return succeedsOnThisRank(evaluate);
}

//- The same, and false if any rank has an error
template<class Evaluate>
bool probe(const Time& time, Evaluate evaluate, const scalar stepsAhead = 0)
{
    return returnReduce(probeOnThisRank(time, evaluate, stepsAhead), andOp<bool>());
}

//- Lets a probe overwrite some values of a field, and puts them back
template<class Type>
class TrialValues
{
public:
    TrialValues(const UList<Type>& field, const labelUList& places)
        : original(field, places), values(field, places)
    {
    }
    TrialValues(const TrialValues&) = delete;
    ~TrialValues() { values = original; }

    const Field<Type> original;
    UIndirectList<Type> values;
};

//- For a copy of a field, under the same name, that nothing else can look up
inline IOobject trialName(const IOobject& field)
{
    return IOobject(field.name(), field.instance(), field.db(), IOobject::NO_READ,
                    IOobject::NO_WRITE, false);
}

} // namespace collocated
} // namespace Foam
