// SPDX-License-Identifier: GPL-3.0-or-later

#include "textFaults.H"

#include <algorithm>
#include <cstring>

namespace Foam
{
namespace collocated
{

namespace
{

struct Lookalike
{
    const char* bytes;
    const char* advice;
};

const char* const quotes = "a typographic quote. Type the plain \" instead.";
const char* const minus = "a typographic minus sign or dash. Type the plain - instead.";
const char* const space = "a non-breaking or invisible space. Type an ordinary space instead.";

const Lookalike lookalikes[] = {
    {"\xE2\x80\x9C", quotes}, {"\xE2\x80\x9D", quotes}, {"\xE2\x80\x9E", quotes},
    {"\xE2\x80\x98", quotes}, {"\xE2\x80\x99", quotes}, {"\xE2\x88\x92", minus},
    {"\xE2\x80\x93", minus},  {"\xE2\x80\x94", minus},  {"\xE2\x80\x91", minus},
    {"\xC2\xA0", space},      {"\xE2\x80\xAF", space},  {"\xE2\x80\x8B", space},
    {"\xEF\xBB\xBF", space}};

bool startsAt(const std::string& text, const std::size_t at, const char* what)
{
    return text.compare(at, std::strlen(what), what) == 0;
}

bool isDigit(const char c)
{
    return c >= '0' && c <= '9';
}

//- What is wrong with the word text[begin:end], if anything
std::string faultInWord(const std::string& text, const std::size_t begin, const std::size_t end)
{
    const std::size_t first = begin + (text[begin] == '-' || text[begin] == '+');
    if (isDigit(text[first]))
    {
        const auto last = text.begin() + std::ptrdiff_t(end);
        const auto comma = std::find(text.begin() + std::ptrdiff_t(first), last, ',');
        // Rows of a CSV table have no semicolon
        if (comma != last && isDigit(comma[1]) && text.find(';', end) != std::string::npos)
        {
            return "a decimal comma, in '" + text.substr(begin, end - begin)
                   + "'. Write decimals with a point, and separate numbers with spaces.";
        }
    }
    else if (end - first == 3
             && (startsAt(text, first, "nan") || startsAt(text, first, "NaN")
                 || startsAt(text, first, "inf"))
             && text[text.find_first_not_of(" \t\r\n", end) % text.size()] != '{')
    {
        return "'" + text.substr(begin, end - begin)
               + "', which is not a finite number (NaN or infinity). Give a number, or start from "
                 "an earlier time.";
    }
    return "";
}

} // namespace

std::size_t skipFreeText(const std::string& text, const std::size_t at)
{
    const char* const delimiters[][2] = {
        {"//", "\n"}, {"/*", "*/"}, {"#{", "#}"}, {"${{", "}}"}, {"#eval", ";"}};
    for (const auto& pair : delimiters)
    {
        if (startsAt(text, at, pair[0]))
        {
            const std::size_t end = text.find(pair[1], at + 2);
            return end == std::string::npos ? text.size() : end + std::strlen(pair[1]);
        }
    }
    std::size_t end = at;
    if (text[at] == '"')
    {
        for (++end; end < text.size() && text[end] != '"'; ++end)
        {
            end += text[end] == '\\';
        }
        ++end;
    }
    return end;
}

bool startsWithTypographicQuote(const std::string& text)
{
    return std::any_of(std::begin(lookalikes), std::end(lookalikes),
                       [&](const Lookalike& lookalike) {
                           return lookalike.advice == quotes && startsAt(text, 0, lookalike.bytes);
                       });
}

TextFault findTextFault(const std::string& text)
{
    if (startsAt(text, 0, "\xFF\xFE") || startsAt(text, 0, "\xFE\xFF")
        || (text.size() > 1 && (text[0] == 0) != (text[1] == 0)))
    {
        return {1, "UTF-16 text, which OpenFOAM cannot read. Save it as UTF-8.", true};
    }

    const bool binary = text.find('\0') != std::string::npos;
    if (binary)
    {
        return {0, "", false};
    }

    const auto lineOf = [&](const std::size_t at)
    { return 1 + int(std::count(text.begin(), text.begin() + std::ptrdiff_t(at), '\n')); };
    if (text.find('\r') != std::string::npos && text.find('\n') == std::string::npos
        && text.find("//") != std::string::npos)
    {
        return {1, "old Macintosh line ends (CR alone). Save it with LF or CRLF.", true};
    }

    for (std::size_t at = startsAt(text, 0, "\xEF\xBB\xBF") ? 3 : 0; at < text.size();)
    {
        const char c = text[at];
        const std::size_t after =
            c == '/' || c == '#' || c == '$' || c == '"' ? skipFreeText(text, at) : at;
        if (after != at)
        {
            at = after;
            continue;
        }

        std::size_t end = at;
        for (; end < text.size() && !std::strchr(" \t\r\n(){}[];\"/", text[end]); ++end)
        {
            for (const Lookalike& lookalike : lookalikes)
            {
                if (text[end] == lookalike.bytes[0] && startsAt(text, end, lookalike.bytes))
                {
                    return {lineOf(end), lookalike.advice, false};
                }
            }
        }
        // Arguments such as limit(1,2) are part of a word
        const bool argument =
            at > 1 && text[at - 1] == '(' && std::isalpha(static_cast<unsigned char>(text[at - 2]));
        const std::string fault = end > at && !argument ? faultInWord(text, at, end) : "";
        if (!fault.empty())
        {
            return {lineOf(at), fault, false};
        }
        at = std::max(end, at + 1);
    }
    return {0, "", false};
}

} // namespace collocated
} // namespace Foam
