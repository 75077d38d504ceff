// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Controls.H"
#include "FunctionResults.H"

#include <regex>

namespace Foam
{
namespace collocated
{

//- An entry of resultControl. Its key is a result's name or object/name, with or without the
//  component; or a pattern for any of those.
class ResultKey
{
public:
    //- The keys in their order
    static std::vector<ResultKey> allOf(const Controls& controls)
    {
        return {controls.resultControl.begin(), controls.resultControl.end()};
    }

    ResultKey(const ResultTolerance& given);

    const std::string& text() const { return text_; }
    scalar tolerance() const { return tolerance_; }

    bool names(const Published& result) const;

    //- Whether it names the result, or matches it as a pattern
    bool matches(const Published& result) const;

private:
    std::string text_;
    std::regex pattern_;
    scalar tolerance_;
};

} // namespace collocated
} // namespace Foam
