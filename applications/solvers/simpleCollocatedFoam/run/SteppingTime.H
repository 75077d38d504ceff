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

    void advance();

    //- Goes back to before advance(). No field may change until the next one, which then finds the
    //  old time levels as they should be.
    void takeBackStep() { TimeState::operator=(beforeStep_); }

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

    label nFoldersToKeep_ = 0;

    TimeState beforeStep_;

    //- The time from which the write intervals count
    scalar writeOrigin_ = startTime_;
};

} // namespace collocated
} // namespace Foam
