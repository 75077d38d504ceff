// SPDX-License-Identifier: GPL-3.0-or-later

#include "DerivedFields.H"

#include "Silence.H"
#include "ThrowingErrors.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

//- These keep no history, and write nothing when they execute
bool isFunctionOfFlow(const FunctionEntry& function)
{
    static const wordList types(IStringStream(
        "(add components CourantNo div enstrophy fieldCoordinateSystemTransform flowType flux grad "
        "Lambda2 LambVector log mag magSqr multiply nearWallFields norm PecletNo pow pressure Q "
        "subtract surfaceInterpolate turbulenceFields vorticity wallShearStress yPlus "
        "zeroGradient)")());
    return function.isOfType(types);
}

//- fieldAverage names its fields so. They lag far behind the iterate.
bool isRunningMean(const word& field)
{
    return field.find("Mean") != std::string::npos;
}

} // namespace

DerivedFields::DerivedFields(const fvMesh& mesh) : mesh_(mesh)
{
    const wordList own = mesh.sortedNames();
    alwaysCurrent_.insert(own.begin(), own.end());
}

DerivedFields::Names DerivedFields::inputsOf(const FunctionEntry& function,
                                             const wordList& keys) const
{
    Names inputs;
    for (const word& key : keys)
    {
        const entry* given = function.settings().findEntry(key);
        for (label i = 0; given && given->isStream() && i < given->stream().size(); ++i)
        {
            const token& part = given->stream()[i];
            if (part.isWord() && part.wordToken() != "none")
            {
                inputs.insert(part.wordToken());
            }
            else if (part.isString())
            {
                const wordList matches = mesh_.names(wordRe(part.stringToken(), wordRe::DETECT));
                inputs.insert(matches.begin(), matches.end());
            }
        }
    }
    return inputs;
}

bool DerivedFields::isCurrent(const word& field) const
{
    const auto* found = mesh_.findObject<regIOobject>(field);
    return alwaysCurrent_.count(field)
           || (found && found->eventNo() > eventOfStepBefore_ && !madeFromStale_.count(field)
               && !isRunningMean(field));
}

word DerivedFields::staleInput(const FunctionEntry& user, const word& quantity) const
{
    Names inputs = inputsOf(user);
    const auto named = std::find_if(inputs.begin(), inputs.end(),
                                    [&](const word& input)
                                    {
                                        return quantity.find('(' + input + ')') != quantity.npos
                                               || quantity.find(',' + input + ')') != quantity.npos;
                                    });
    if (named != inputs.end())
    {
        Names narrowed = inputsOf(user, {"weightField", "weightFields"});
        narrowed.insert(*named);
        inputs = narrowed;
    }
    for (const word& input : inputs)
    {
        if (mesh_.foundObject<regIOobject>(input) && !isCurrent(input))
        {
            return input;
        }
    }
    return word::null;
}

void DerivedFields::beginStep()
{
    timeIndex_ = mesh_.time().timeIndex();
    eventOfStepBefore_ = eventOfStep_;
    eventOfStep_ = mesh_.thisDb().getEvent();
    for (const FunctionEntry& function : FunctionEntry::allOf(mesh_.time()))
    {
        if (function.isOfType({"readFields"}))
        {
            const Names read = inputsOf(function);
            alwaysCurrent_.insert(read.begin(), read.end());
        }
    }
}

void DerivedFields::execute(const FunctionEntry& maker)
{
    const bool fromStale = !staleInput(maker).empty();
    const label before = mesh_.thisDb().getEvent();
    const Silence silence;
    // If it fails, the object itself says what is wrong when it runs
    succeeds([&]() { maker.object()->execute(); });

    Names& outputs = outputs_[maker.name()];
    for (const word& name : mesh_.names())
    {
        if (!alwaysCurrent_.count(name) && mesh_.lookupObject<regIOobject>(name).eventNo() > before)
        {
            outputs.insert(name);
            madeFromStale_.erase(name);
        }
    }
    if (fromStale)
    {
        madeFromStale_.insert(outputs.begin(), outputs.end());
    }
}

void DerivedFields::update(const std::vector<FunctionEntry>& users)
{
    if (timeIndex_ != mesh_.time().timeIndex())
    {
        beginStep();
    }
    Names needed;
    const auto need = [&](const FunctionEntry& user)
    {
        for (const word& input : inputsOf(user))
        {
            if (!alwaysCurrent_.count(input))
            {
                needed.insert(input);
            }
        }
    };
    std::for_each(users.begin(), users.end(), need);

    // An object that has made nothing yet may make any of them
    const auto isNeeded = [&](const Names& outputs)
    {
        return outputs.empty()
               || std::find_first_of(outputs.begin(), outputs.end(), needed.begin(), needed.end())
                      != outputs.end();
    };
    const std::vector<FunctionEntry> functions = FunctionEntry::allOf(mesh_.time());
    std::vector<const FunctionEntry*> makers;
    for (auto each = functions.rbegin(); !needed.empty() && each != functions.rend(); ++each)
    {
        if (isFunctionOfFlow(*each) && each->isActive() && each->object()
            && isNeeded(outputs_[each->name()]))
        {
            makers.insert(makers.begin(), &*each);
            need(*each);
        }
    }
    for (const FunctionEntry* maker : makers)
    {
        execute(*maker);
    }
}

} // namespace collocated
} // namespace Foam
