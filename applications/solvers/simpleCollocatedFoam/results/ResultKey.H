// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FunctionResults.H"
#include "fvMesh.H"

#include <regex>

namespace Foam
{
namespace collocated
{

//- An entry of SIMPLE/resultControl. Its key is a result's name or object/name, with or without the
//  component; or a pattern for any of those.
class ResultKey
{
public:
    //- In their order
    static std::vector<ResultKey> allOf(const fvMesh& mesh);

    ResultKey(std::string key, const entry& given);

    const std::string& text() const { return text_; }

    //- Zero unless the entry is one number
    scalar tolerance() const { return tolerance_; }

    bool names(const Published& result) const;

    //- By name or as a pattern
    bool matches(const Published& result) const;

private:
    std::string text_;
    std::regex pattern_;
    scalar tolerance_;
};

} // namespace collocated
} // namespace Foam
