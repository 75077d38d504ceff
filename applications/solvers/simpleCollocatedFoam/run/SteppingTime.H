// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "RestartValues.H"
#include "Time.H"

namespace Foam
{
namespace collocated
{

//- A Time whose steps meet the write times exactly, can be taken back, and go on after a restart as
//  they would have without it
class SteppingTime : public Time
{
public:
    explicit SteppingTime(const argList& args) : Time(controlDictName, args) { takeOverPurging(); }

    //- purgeWrite, which is left to the caller: OpenFOAM would purge before a folder is checked
    label nFoldersToKeep() const { return nFoldersToKeep_; }

    //- Shortens the step so that equal ones lead to the next adjustable write time or to endTime.
    //  With `meetsRunTime`, `writeControl runTime` counts as adjustable.
    void fitStep(scalar wanted, bool meetsRunTime);

    //- Ends the step sooner than fitStep() has set
    void shortenStep(scalar length);

    //- Makes the present deltaT that of a step which may be taken in parts
    void beginStep();

    //- Takes the part of that step that ends at this fraction of it. Only the last part has the
    //  step's time index, and may be a write time. `startsHistory`: the part is the first that any
    //  scheme is to know of.
    void advanceTo(scalar fraction, bool startsHistory);

    //- Goes back to before advanceTo(). No field may change until the next one, which then finds
    //  the old time levels as they should be.
    void takeBack() { TimeState::operator=(beforePart_); }

    //- Gives deltaT back the length of a whole step, unless something else has set it since
    void resumeWholeSteps() { deltaT_ = deltaT_ == deltaTSave_ ? wholeStep_ : deltaT_; }

    //- The step that led to the present time
    scalar lastStep() const { return deltaTSave_; }

    //- A file in the folder `uniform` of the present time
    IOobject uniformFile(const word& name, const IOobject::readOption reading) const
    {
        return IOobject(name, timeName(), "uniform", *this, reading, IOobject::NO_WRITE, false);
    }

    //- Reads the last step, and gives the values of uniform/timeStepping. There are none if that
    //  file belongs to another time.
    RestartValues readRestartValues();

    //- An `interrupted` run keeps its write times when it goes on
    bool writeRestartValues(RestartValues values, bool interrupted) const;

private:
    void readDict() override;
    void takeOverPurging();
    bool writesByRunTime() const;
    label indexOfPart(bool startsHistory) const;

    label nFoldersToKeep_ = 0;

    TimeState beforeStep_;
    TimeState beforePart_;
    scalar wholeStep_ = deltaT_;

    //- From the start of the step to the time that fitStep() has aimed at
    scalar timeToTarget_ = 0;

    //- The time from which the write intervals count
    scalar writeOrigin_ = startTime_;
};

} // namespace collocated
} // namespace Foam
