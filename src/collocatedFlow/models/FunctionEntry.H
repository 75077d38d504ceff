// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Time.H"

#include <memory>
#include <vector>

namespace Foam
{
namespace collocated
{

//- An entry of `functions` in controlDict. It is valid until that file is read again.
class FunctionEntry
{
public:
    //- Those that are enabled, in their order
    static std::vector<FunctionEntry> allOf(const Time& time);

    FunctionEntry(const Time& time, const entry& given) : time_(time), entry_(given) {}

    word name() const { return entry_.keyword(); }
    const dictionary& settings() const { return entry_.dict(); }
    bool isOfType(const wordList& types) const;

    bool executesEveryStep() const { return happensEveryStep("execute"); }
    bool writesEveryStep() const { return happensEveryStep("write") && happensEveryStep("output"); }

    //- By timeStart, timeEnd and any trigger
    bool isActive() const;

    //- Whether its timeStart lies between now and endTime
    bool startsLater() const;

    //- The object itself, without its time controls; nullptr if it has not been loaded
    functionObject* object() const;

    //- A new object with the same settings, but with no time controls, no log and no files
    std::unique_ptr<functionObject> quietCopy(const word& copyName) const;

    //- The field that it solves a transport equation for; empty if there is none
    word transportedField() const;

private:
    bool happensEveryStep(const std::string& occasion) const;
    scalar timeStart() const { return settings().getOrDefault<scalar>("timeStart", -VGREAT); }

    const Time& time_;
    const entry& entry_;
};

} // namespace collocated
} // namespace Foam
