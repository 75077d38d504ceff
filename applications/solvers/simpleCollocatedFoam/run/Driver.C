// SPDX-License-Identifier: GPL-3.0-or-later

#include "Driver.H"

#include "SteadyDriver.H"
#include "TransientDriver.H"
#include "process.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Saving copies every field, so after its first steps a run does it only this often
const label stepsPerCheckpoint = 8;

//- For fields that have gone back to an earlier time, whose old levels no longer belong to them
void omitOldTimeLevels(const fvMesh& mesh)
{
    for (const word& name : mesh.names())
    {
        if (isOldTimeLevel(name))
        {
            mesh.lookupObjectRef<regIOobject>(name).writeOpt() = IOobject::NO_WRITE;
        }
    }
}

} // namespace

std::unique_ptr<Driver> Driver::New(Case& loaded)
{
    std::unique_ptr<Driver> driver(loaded.plan().timeAccurate()
                                       ? static_cast<Driver*>(new TransientDriver(loaded))
                                       : new SteadyDriver(loaded));
    Info << nl << "Starting time loop" << nl << endl;
    return driver;
}

Driver::Driver(Case& loaded)
    : case_(loaded), time_(loaded.time()), controls_(loaded.plan().controls),
      solver_(loaded.solver()), summary_(loaded)
{
    catchStopSignals();
}

bool Driver::nextStep()
{
    if (ending_ == Ending::diverged || ending_ == Ending::refused || !advance())
    {
        return false;
    }
    Info << "Time = " << time_.timeName() << nl << endl;
    solver_.beginStep(*this);
    beginStep();
    return true;
}

bool Driver::goesOn()
{
    const bool running = time_.run();
    folders_.checkLaterFiles();

    folders_.purge(time_.nFoldersToKeep());
    if (running && !case_.followEdits())
    {
        ending_ = Ending::refused;
    }
    return running && ending_ != Ending::refused;
}

void Driver::heedSignals()
{
    signal_ = returnReduce(stopSignal(), maxOp<int>());
    if (ending_ == Ending::unfinished && signal_)
    {
        ending_ = Ending::interrupted;
    }
}

// A run with `stopAt noWriteNow` has no last step in this sense, since it is not to be written
bool Driver::isLastStep() const
{
    return time_.value() >= time_.endTime().value() - 0.5 * time_.deltaTValue()
           && time_.controlDict().getOrDefault<word>("stopAt", "endTime") == "endTime";
}

void Driver::writeIfDue()
{
    // If the run is killed, no summary of an earlier run is left to pass for that of these fields.
    // A failure to write is reported at the end.
    if (!hasSummary_)
    {
        summary_.write(Ending::unfinished, Json());
        hasSummary_ = true;
    }
    const bool due = time_.writeTime();
    if (ending_ != Ending::unfinished || isLastStep())
    {
        // The fields that a run ends on replace the earlier ones, unless they are far too large
        folders_.write(solver_.monitor().isPlausible(),
                       [&]()
                       {
                           const bool written = time_.writeAndEnd();
                           if (!due)
                           {
                               case_.flow().writeOptions();
                           }
                           return written && writeRestartFiles();
                       });
    }
    else if (due)
    {
        folders_.write(solver_.monitor().isBounded(),
                       [&]() { return time_.write() && writeRestartFiles(); });
    }
    time_.printExecutionTime(Info);
}

void Driver::keepIfSound()
{
    const label index = time_.timeIndex();
    const bool due = index - lastSound_->timeIndex() >= stepsPerCheckpoint
                     || index - time_.startTimeIndex() < stepsPerCheckpoint;
    if (due && solver_.monitor().isBounded())
    {
        lastSound_->save(index);
    }
}

std::string Driver::describeStop() const
{
    if (ending_ == Ending::interrupted)
    {
        return "interrupted; time " + time_.timeName()
               + " is written, and 'startFrom latestTime' goes on from it";
    }
    const auto endTime = time_.controlDict().getOrDefault<scalar>("endTime", GREAT);
    return time_.value() > endTime - 0.5 * time_.deltaTValue()
               ? "reached endTime"
               : "stopped by controlDict or a function object";
}

void Driver::endOnSoundState()
{
    summary_.explainDivergence();
    const SavedState& state = soundState();
    state.restore();
    time_.setTime(state.timeIndex() == time_.startTimeIndex() ? time_.startTime().value()
                                                              : state.time(),
                  state.timeIndex());
    omitOldTimeLevels(case_.flow().mesh);
    // A steady flow that has yet to move is still its initial state
    const bool isUnmoved = !case_.plan().timeAccurate() && case_.equations()
                           && gMax(magSqr(case_.flow().U.primitiveField())) == 0;
    if (state.timeIndex() == time_.startTimeIndex() || isUnmoved)
    {
        Info << "The run has reached no sound state beyond its start, so it writes none." << nl
             << endl;
        return;
    }
    folders_.write(true, [&]() { return time_.writeNow(); });
    Info << "The run ends on its best state, which is in the time folder " << time_.timeName()
         << ". That is no solution." << nl << endl;
}

int Driver::finish()
{
    const bool failed = ending_ == Ending::diverged || ending_ == Ending::refused;
    if (ending_ == Ending::diverged)
    {
        endOnSoundState();
    }
    else if (!failed)
    {
        summarise();
    }
    const label status =
        ending_ == Ending::interrupted ? 128 + signal_ : label(failed || ending_ == Ending::stuck);
    if (!summary_.write(ending_, status))
    {
        Info << nl << "--> Error in " << summary_.file().c_str()
             << ":\n    It cannot be written: the disk may be full, or the folder read-only." << nl
             << endl;
        return 1;
    }
    if (!failed)
    {
        Info << nl << "End" << nl << endl;
    }
    return int(status);
}

} // namespace collocated
} // namespace Foam
