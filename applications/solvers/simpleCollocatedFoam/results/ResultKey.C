// SPDX-License-Identifier: GPL-3.0-or-later

#include "ResultKey.H"

#include "settings.H"

#include <algorithm>
#include <array>

namespace Foam
{
namespace collocated
{

namespace
{

std::array<std::string, 4> spellingsOf(const Published& result)
{
    const std::string name = result.quantity;
    const std::string scoped = result.object + '/' + name;
    return {name, name + result.component, scoped, scoped + result.component};
}

//- Compiled once, as the keys are read anew in every iteration
const std::regex& patternIfValid(const std::string& text)
{
    static std::map<std::string, std::regex> compiled;
    const auto entered = compiled.insert({text, {}});
    try
    {
        if (entered.second)
        {
            entered.first->second.assign(text);
        }
    }
    catch (const std::regex_error&)
    {
        // It may still be a name
    }
    return entered.first->second;
}

} // namespace

std::vector<ResultKey> ResultKey::allOf(const fvMesh& mesh)
{
    std::vector<ResultKey> keys;
    for (const entry& given : resultControl(mesh))
    {
        if (!given.isDict() || given.dict().empty())
        {
            keys.emplace_back(given.keyword(), given);
            continue;
        }
        // OpenFOAM reads "object/name" as object { name }
        for (const entry& inner : given.dict())
        {
            keys.emplace_back(given.keyword() + '/' + inner.keyword(), inner);
        }
    }
    return keys;
}

ResultKey::ResultKey(std::string key, const entry& given)
    : text_(std::move(key)), pattern_(patternIfValid(text_)),
      tolerance_(given.isStream() && given.stream().size() == 1 && given.stream()[0].isNumber()
                     ? given.stream()[0].number()
                     : 0)
{
}

bool ResultKey::names(const Published& result) const
{
    const auto spellings = spellingsOf(result);
    return std::find(spellings.begin(), spellings.end(), text_) != spellings.end();
}

bool ResultKey::matches(const Published& result) const
{
    const auto spellings = spellingsOf(result);
    return names(result)
           || std::any_of(spellings.begin(), spellings.end(),
                          [&](const std::string& name)
                          { return std::regex_match(name, pattern_); });
}

} // namespace collocated
} // namespace Foam
