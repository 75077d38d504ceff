// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "label.H"
#include "scalar.H"

#include <string>

namespace Foam
{
namespace collocated
{

//- A JSON value, for output only. OpenFOAM v1912 has no writer for it.
class Json
{
public:
    //- null
    Json() = default;

    Json(const bool value) : text_(value ? "true" : "false") {}
    Json(const label value) : text_(std::to_string(value)) {}

    //- With all its digits; null if it is not finite
    Json(scalar value);

    Json(const std::string& value);
    Json(const char* value) : Json(std::string(value)) {}

    static Json object() { return Json('{', '}'); }

    template<class Values>
    static Json arrayOf(const Values& values)
    {
        Json array('[', ']');
        for (const auto& value : values)
        {
            array.append(Json(value).text_);
        }
        return array;
    }

    //- Adds a member to an object
    Json& add(const std::string& key, const Json& value)
    {
        return append(Json(key).text_ + ": " + value.text_);
    }

    const std::string& text() const { return text_; }

private:
    Json(const char opening, const char closing) : text_{opening, closing} {}
    Json& append(const std::string& item);

    std::string text_ = "null";
};

} // namespace collocated
} // namespace Foam
