// SPDX-License-Identifier: GPL-3.0-or-later

#include "FunctionEntry.H"

#include "timeControlFunctionObject.H"

namespace Foam
{
namespace collocated
{

std::vector<FunctionEntry> FunctionEntry::allOf(const Time& time)
{
    std::vector<FunctionEntry> entries;
    const dictionary* functions = time.controlDict().findDict("functions");
    if (functions && time.functionObjects().status())
    {
        for (const entry& given : *functions)
        {
            if (given.isDict() && given.dict().getOrDefault("enabled", true))
            {
                entries.emplace_back(time, given);
            }
        }
    }
    return entries;
}

bool FunctionEntry::isOfType(const wordList& types) const
{
    return types.found(settings().getOrDefault<word>("type", word::null));
}

bool FunctionEntry::happensEveryStep(const std::string& occasion) const
{
    return settings().getOrDefault<word>(occasion + "Control", "timeStep") == "timeStep"
           && settings().getOrDefault<scalar>(occasion + "Interval", 1) <= 1;
}

bool FunctionEntry::isActive() const
{
    const scalar halfStep = 0.5 * time_.deltaTValue();
    const label trigger = time_.functionObjects().triggerIndex();
    return time_.value() >= timeStart() - halfStep
           && time_.value() <= settings().getOrDefault<scalar>("timeEnd", VGREAT) + halfStep
           && trigger >= settings().getOrDefault<label>("triggerStart", labelMin)
           && trigger <= settings().getOrDefault<label>("triggerEnd", labelMax);
}

// An object runs after the step of its timeStart, and its field is seen in the next
bool FunctionEntry::startsLater() const
{
    return time_.value() < timeStart() + 0.5 * time_.deltaTValue()
           && timeStart() < time_.endTime().value();
}

functionObject* FunctionEntry::object() const
{
    const label index = time_.functionObjects().findObjectID(name());
    if (index < 0)
    {
        return nullptr;
    }
    const functionObject* listed = &time_.functionObjects()[index];
    const auto* controlled = dynamic_cast<const functionObjects::timeControl*>(listed);
    return const_cast<functionObject*>(controlled ? &controlled->filter() : listed);
}

std::unique_ptr<functionObject> FunctionEntry::quietCopy(const word& copyName) const
{
    dictionary quiet(settings());
    for (const word output : {"log", "writeToFile", "writeFields"})
    {
        quiet.set(output, false);
    }
    quiet.remove("binData");
    return std::unique_ptr<functionObject>(functionObject::New(copyName, time_, quiet).ptr());
}

word FunctionEntry::transportedField() const
{
    const bool ofEnergy = isOfType({"energyTransport"});
    return ofEnergy || isOfType({"scalarTransport"})
               ? settings().getOrDefault<word>("field", ofEnergy ? "T" : "s")
               : word::null;
}

} // namespace collocated
} // namespace Foam
