// SPDX-License-Identifier: GPL-3.0-or-later

#include "FunctionResults.H"

#include "FullPrecision.H"
#include "Silence.H"
#include "ThrowingErrors.H"
#include "openFoamVersions.H"

namespace Foam
{
namespace collocated
{

namespace
{

bool isOfForces(const FunctionEntry& function)
{
    return function.isOfType({"forces", "forceCoeffs"});
}

//- An object of another type may have effects of its own
bool mayBeCopied(const FunctionEntry& function)
{
    return isOfForces(function)
           || function.isOfType({"surfaceFieldValue", "volFieldValue", "fieldMinMax"});
}

bool publishesEveryStep(const FunctionEntry& function)
{
    return function.isActive()
           && (isOfForces(function) ? function.executesEveryStep() : function.writesEveryStep());
}

bool isRareAndCheap(const FunctionEntry& function)
{
    return function.settings().getOrDefault<word>("regionType", word::null) != "sampledSurface"
           && !publishesEveryStep(function);
}

template<class Type>
void appendOfType(const word& object, const dictionary& byType, std::vector<Published>& results)
{
    for (const entry& result : byType.subOrEmptyDict(pTraits<Type>::typeName))
    {
        direction count = 0;
        for (const token& part : result.stream())
        {
            if (part.isNumber() && count < pTraits<Type>::nComponents)
            {
                const word component = pTraits<Type>::nComponents > 1
                                           ? word("_") + pTraits<Type>::componentNames[count]
                                           : std::string();
                results.push_back({object, result.keyword(), component, part.number(), "", ""});
                ++count;
            }
        }
    }
}

std::string stalenessOf(const FunctionEntry& function, const word& staleField, const bool copied)
{
    if (!staleField.empty())
    {
        return "its field " + staleField + " is not up to date";
    }
    if (function.isOfType({"valueAverage"}))
    {
        return "it is a mean over earlier iterations";
    }
    return copied || publishesEveryStep(function)
               ? ""
               : function.name() + " does not write in every iteration";
}

} // namespace

// Residuals describe the iteration, and are no results of the solution
std::vector<FunctionEntry> FunctionResults::publishers() const
{
    std::vector<FunctionEntry> functions;
    for (const FunctionEntry& function : FunctionEntry::allOf(time_))
    {
        if (!function.isOfType({"solverInfo", "residuals", "continuityError"}))
        {
            functions.push_back(function);
        }
    }
    return functions;
}

bool FunctionResults::allAreCopied() const
{
    const std::vector<FunctionEntry> functions = publishers();
    return std::all_of(functions.begin(), functions.end(), mayBeCopied);
}

void FunctionResults::runCopy(const word& name, const FunctionEntry& function)
{
    const Silence silence;
    const FullPrecision precision;
    const ThrowingErrors throwing;
    Copy& copy = copies_[name];
    try
    {
        if (copy.ofSettings != function.settings().digest())
        {
            copy = {function.settings().digest(), nullptr};
            copy.object = function.quietCopy(name);
        }
        if (copy.object)
        {
            copy.object->execute();
            copy.object->write();
        }
    }
    catch (const error&)
    {
        // The object itself says what is wrong, when it runs
    }
}

std::vector<Published> FunctionResults::read(const Copies wanted)
{
    const std::vector<FunctionEntry> functions = publishers();
    std::vector<FunctionEntry> evaluated;
    std::copy_if(functions.begin(), functions.end(), std::back_inserter(evaluated), mayBeCopied);
    derived_.update(evaluated);

    std::vector<Published> results;
    for (const FunctionEntry& function : functions)
    {
        const word copyName = function.name() + ":copy";
        if (mayBeCopied(function) && (wanted == Copies::all || isRareAndCheap(function)))
        {
            runCopy(copyName, function);
        }

        dictionary* byObject = publishedResults(time_);
        if (byObject)
        {
            const bool copied = byObject->found(copyName);
            const dictionary byType = byObject->subOrEmptyDict(copied ? copyName : function.name());
            const std::size_t first = results.size();
            appendOfType<scalar>(function.name(), byType, results);
            appendOfType<vector>(function.name(), byType, results);
            appendOfType<symmTensor>(function.name(), byType, results);
            appendOfType<tensor>(function.name(), byType, results);
            for (std::size_t i = first; i < results.size(); ++i)
            {
                results[i].staleField = derived_.staleInput(function, results[i].quantity);
                results[i].staleness = stalenessOf(function, results[i].staleField, copied);
            }
            byObject->remove(copyName);
        }
    }
    return results;
}

} // namespace collocated
} // namespace Foam
