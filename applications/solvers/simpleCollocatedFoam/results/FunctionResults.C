// SPDX-License-Identifier: GPL-3.0-or-later

#include "FunctionResults.H"

#include "Silence.H"
#include "ThrowingErrors.H"
#include "openFoamVersions.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- `occasion` is `execute` or `write`
bool happensEveryStep(const dictionary& settings, const std::string& occasion)
{
    return settings.getOrDefault<word>(occasion + "Control", "timeStep") == "timeStep"
           && settings.getOrDefault<scalar>(occasion + "Interval", 1) <= 1;
}

bool isOfType(const dictionary& settings, const wordList& types)
{
    return types.found(settings.getOrDefault<word>("type", word::null));
}

bool isOfForces(const dictionary& settings)
{
    return isOfType(settings, {"forces", "forceCoeffs"});
}

//- An object of another type may have effects of its own
bool mayBeCopied(const dictionary& settings)
{
    return isOfForces(settings)
           || isOfType(settings, {"surfaceFieldValue", "volFieldValue", "fieldMinMax"});
}

bool isRareAndCheap(const dictionary& settings)
{
    return settings.getOrDefault<word>("regionType", word::null) != "sampledSurface"
           && !happensEveryStep(settings, isOfForces(settings) ? "execute" : "write");
}

//- While in scope, numbers keep all their digits in a dictionary
class FullPrecision
{
    const unsigned precision_ = IOstream::defaultPrecision(17);

public:
    FullPrecision() = default;
    FullPrecision(const FullPrecision&) = delete;

    ~FullPrecision() { IOstream::defaultPrecision(precision_); }
};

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
                results.push_back({object, result.keyword(), component, part.number()});
                ++count;
            }
        }
    }
}

} // namespace

std::vector<const entry*> FunctionResults::enabledObjects() const
{
    std::vector<const entry*> objects;
    const dictionary* functions = time_.controlDict().findDict("functions");
    if (functions && time_.functionObjects().status())
    {
        for (const entry& object : *functions)
        {
            if (object.isDict() && object.dict().getOrDefault("enabled", true))
            {
                objects.push_back(&object);
            }
        }
    }
    return objects;
}

bool FunctionResults::allAreCopied() const
{
    const std::vector<const entry*> objects = enabledObjects();
    return std::all_of(objects.begin(), objects.end(),
                       [](const entry* object) { return mayBeCopied(object->dict()); });
}

void FunctionResults::runCopy(const word& name, const dictionary& settings)
{
    const Silence silence;
    const FullPrecision precision;
    const ThrowingErrors throwing;
    Copy& copy = copies_[name];
    try
    {
        if (copy.ofSettings != settings.digest())
        {
            copy = {settings.digest(), nullptr};
            dictionary harmless(settings);
            for (const word output : {"log", "writeToFile", "writeFields"})
            {
                harmless.set(output, false);
            }
            harmless.remove("binData");
            copy.object.reset(functionObject::New(name, time_, harmless).ptr());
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
    std::vector<Published> results;
    for (const entry* object : enabledObjects())
    {
        const dictionary& settings = object->dict();
        const word copyName = object->keyword() + ":copy";
        if (mayBeCopied(settings)
            && (wanted == Copies::all
                || (wanted == Copies::ofRareObjects && isRareAndCheap(settings))))
        {
            runCopy(copyName, settings);
        }

        dictionary* byObject = publishedResults(time_);
        if (byObject)
        {
            const bool published = byObject->found(copyName);
            const dictionary byType =
                byObject->subOrEmptyDict(published ? copyName : word(object->keyword()));
            appendOfType<scalar>(object->keyword(), byType, results);
            appendOfType<vector>(object->keyword(), byType, results);
            appendOfType<symmTensor>(object->keyword(), byType, results);
            appendOfType<tensor>(object->keyword(), byType, results);
            byObject->remove(copyName);
        }
    }
    return results;
}

} // namespace collocated
} // namespace Foam
