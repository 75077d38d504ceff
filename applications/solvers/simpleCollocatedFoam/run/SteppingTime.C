// SPDX-License-Identifier: GPL-3.0-or-later

#include "SteppingTime.H"

#include "IOdictionary.H"
#include "StepSize.H"

namespace Foam
{
namespace collocated
{

void SteppingTime::readDict()
{
    Time::readDict();
    takeOverPurging();
}

void SteppingTime::takeOverPurging()
{
    nFoldersToKeep_ = purgeWrite_;
    purgeWrite_ = 0;
}

bool SteppingTime::writesByRunTime() const
{
    return writeControl_ == wcAdjustableRunTime || writeControl_ == wcRunTime;
}

// OpenFOAM's own adjustment may lengthen the step beyond maxCo and maxDeltaT, and misses endTime
void SteppingTime::fitStep(const scalar wanted, const bool meetsRunTime)
{
    scalar timeLeft = endTime_ - value();
    if (meetsRunTime ? writesByRunTime() : writeControl_ == wcAdjustableRunTime)
    {
        const scalar toWrite = writeOrigin_ + (writeTimeIndex_ + 1) * writeInterval_ - value();
        timeLeft = toWrite > 0 ? min(timeLeft, toWrite) : timeLeft;
    }
    timeToTarget_ = timeLeft;
    setDeltaT(collocated::fitStep(wanted, timeLeft), false);
    functionObjects().adjustTimeStep();
    deltaT_ = min(deltaT_, timeLeft);

    // OpenFOAM would end the run at a write time that is within half a step of endTime
    const scalar stepsBeyond = (endTime_ - value()) / deltaT_ - 1;
    if (stepsBeyond > stepRoundOff && stepsBeyond < 0.5 + stepRoundOff)
    {
        deltaT_ /= 2;
    }

    // Late in a run, a very short step is otherwise not the one by which the time advances
    deltaT_ = (value() + deltaT_) - value();
}

// OpenFOAM takes a time that is within half a step of a write time, or of endTime, for that time
void SteppingTime::shortenStep(const scalar length)
{
    if (length < deltaT_)
    {
        deltaT_ = timeToTarget_ - length > 0.6 * length ? length : min(length, 0.6 * timeToTarget_);
    }
}

void SteppingTime::beginStep()
{
    beforeStep_ = *this;
    wholeStep_ = deltaT_;
}

// Fields store their old levels whenever the index differs from their last one. These are primes,
// so that no function object finds its interval of time steps in them. A scheme takes a low index
// for the first step of a run.
label SteppingTime::indexOfPart(const bool startsHistory) const
{
    const label first = 2147483629;
    const label second = 2147483587;
    return startsHistory ? -first : timeIndex_ == first ? second : first;
}

void SteppingTime::advanceTo(const scalar fraction, const bool startsHistory)
{
    beforePart_ = *this;
    const bool isWhole = fraction == 1 && timeIndex_ == beforeStep_.timeIndex();
    const scalar from = value();
    const scalar lastLength = deltaTSave_;
    if (fraction < 1)
    {
        setTime(beforeStep_.value() + fraction * wholeStep_, indexOfPart(startsHistory));
        writeTime_ = false;
    }
    else
    {
        TimeState::operator=(beforeStep_);
        std::swap(startTime_, writeOrigin_);
        operator++();
        std::swap(startTime_, writeOrigin_);
    }
    if (!isWhole)
    {
        deltaT_ = deltaTSave_ = value() - from;
        deltaT0_ = lastLength;
    }
}

RestartValues SteppingTime::readRestartValues()
{
    // OpenFOAM takes controlDict's deltaT for the last step, unless the step is adjustable
    IOdictionary(uniformFile("time", IOobject::READ_IF_PRESENT))
        .readIfPresent("deltaT", deltaTSave_);

    RestartValues values;
    const IOdictionary file(uniformFile("timeStepping", IOobject::READ_IF_PRESENT));
    for (const entry& each : file)
    {
        if (each.isStream() && each.stream().size() == 1 && each.stream()[0].isNumber())
        {
            values.set(each.keyword(), each.stream()[0].number());
        }
    }
    if (timeName(values.lookup("time", GREAT)) != timeName()
        || values.lookup("index", -1) != timeIndex() || !(values.lookup("deltaT", 0) > 0))
    {
        return RestartValues();
    }

    // The folder's name and uniform/time are rounded
    setTime(values["time"], timeIndex());
    deltaTSave_ = values["deltaT"];
    wholeStep_ = deltaT_;
    if (values.found("writeOrigin") && values.lookup("writeInterval", 0) == writeInterval_
        && writesByRunTime())
    {
        writeOrigin_ = values["writeOrigin"];
        writeTimeIndex_ = label((value() - writeOrigin_ + 0.5 * deltaTSave_) / writeInterval_);
    }
    return values;
}

bool SteppingTime::writeRestartValues(RestartValues values, const bool interrupted) const
{
    values.set("time", value());
    values.set("index", timeIndex());
    values.set("deltaT", deltaTSave_);
    if (interrupted)
    {
        values.set("writeOrigin", writeOrigin_);
        values.set("writeInterval", writeInterval_);
    }
    IOdictionary file(uniformFile("timeStepping", IOobject::NO_READ));
    for (const word& name : values.sortedToc())
    {
        // As text, so that writePrecision does not round it
        file.add(name, word::printf("%.17g", values[name]));
    }
    return file.regIOobject::write();
}

} // namespace collocated
} // namespace Foam
