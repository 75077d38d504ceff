// SPDX-License-Identifier: GPL-3.0-or-later

#include "Json.H"

#include "word.H"

namespace Foam
{
namespace collocated
{

Json::Json(const scalar value)
{
    if (std::isfinite(value))
    {
        const word brief = word::printf("%.15g", value);
        text_ = std::strtod(brief.c_str(), nullptr) == value ? brief : word::printf("%.17g", value);
    }
}

Json::Json(const std::string& value) : text_("\"")
{
    for (const char c : value)
    {
        if (static_cast<unsigned char>(c) < ' ' || c == '"' || c == '\\')
        {
            text_ += c == '\n' ? word("\\n", false) : word::printf("\\u%04x", int(c));
        }
        else
        {
            text_ += c;
        }
    }
    text_ += '"';
}

// Each item takes lines of its own, and is indented within its brackets
Json& Json::append(const std::string& item)
{
    const char closing = text_.back();
    const bool isFirst = text_.size() == 2;
    text_.resize(isFirst ? 1 : text_.size() - 2);
    text_ += isFirst ? "" : ",";
    for (const char c : '\n' + item)
    {
        text_ += c == '\n' ? std::string("\n  ") : std::string(1, c);
    }
    text_ += {'\n', closing};
    return *this;
}

} // namespace collocated
} // namespace Foam
