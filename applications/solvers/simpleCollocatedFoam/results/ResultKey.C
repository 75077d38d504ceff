// SPDX-License-Identifier: GPL-3.0-or-later

#include "ResultKey.H"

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

//- Each pattern is compiled once, as the keys are made anew in every iteration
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
        // A key that is no valid pattern can still match a result by its exact name
    }
    return entered.first->second;
}

} // namespace

ResultKey::ResultKey(const ResultTolerance& given)
    : text_(given.key), pattern_(patternIfValid(text_)), tolerance_(given.tolerance)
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
