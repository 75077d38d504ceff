// SPDX-License-Identifier: GPL-3.0-or-later

#include "inputLimits.H"

#include "error.H"
#include "textFaults.H"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace Foam
{
namespace collocated
{

namespace
{

const int deepestNesting = 500;
const double longestList = 5e8;
const std::size_t mostOpenFiles = 100;

//- Of the includes that lie deeper than any usual one, the most in a row
const std::size_t usualOpenFiles = 5;
const int mostDeepIncludes = 10000;

std::vector<const OpenFile*> openFiles;
int deepIncludes = 0;

//- The number of entries that the list which opens here claims; zero if it claims none
double claimedLength(const std::string& text, const std::size_t opening)
{
    const char* const blanks = " \t\r\n";
    const std::size_t last = opening ? text.find_last_not_of(blanks, opening - 1) : text.npos;
    if (last == text.npos || !std::isdigit(static_cast<unsigned char>(text[last])))
    {
        return 0;
    }
    const std::size_t first = text.find_last_not_of("0123456789", last) + 1;
    if (first > 0 && !std::strchr(" \t\r\n>", text[first - 1]))
    {
        return 0;
    }
    // Within a list the number may be a value, as the time is in a table
    const std::size_t before = first ? text.find_last_not_of(blanks, first - 1) : text.npos;
    const bool mayBeValue = before != text.npos && std::strchr("()0123456789", text[before]);
    return mayBeValue ? 0 : std::strtod(text.substr(first, last + 1 - first).c_str(), nullptr);
}

} // namespace

std::string findExcess(const std::string& text, const double bytes)
{
    const bool binary = text.substr(0, text.find('}')).find(" binary;") != text.npos;
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at)
    {
        const char c = text[at];
        if (c == '/' || c == '#' || c == '$' || c == '"')
        {
            at = std::max(skipFreeText(text, at), at + 1) - 1;
        }
        else if (c == ')' || c == '}')
        {
            --depth;
        }
        else if (c == '(' || c == '{')
        {
            const double length = claimedLength(text, at);
            // N{value} takes no room in the file. A small excess is better told by the parser.
            if (length > longestList || (c == '(' && length > std::max(bytes, 1e7)))
            {
                return "a list that claims " + word::printf("%.0f", length)
                       + " entries. The limit is 500 million, and no more than the file can hold. "
                         "Correct the count.";
            }
            if (++depth > deepestNesting)
            {
                return "brackets that are nested more than " + std::to_string(deepestNesting)
                       + " deep, which is the limit. Close each one that it opens.";
            }
            if (binary && length > 0)
            {
                break;
            }
        }
    }
    return "";
}

OpenFile::OpenFile(const fileName& path) : IFstream(path)
{
    deepIncludes = openFiles.size() < usualOpenFiles ? 0 : deepIncludes + 1;
    if (openFiles.size() >= mostOpenFiles || deepIncludes > mostDeepIncludes)
    {
        FatalErrorInFunction << path << " includes itself, directly or through other files, or its "
                             << "includes pass the limit of " << label(mostOpenFiles)
                             << " levels or " << mostDeepIncludes
                             << " files. Remove the #include that leads back to it."
                             << exit(FatalError);
    }
    openFiles.push_back(this);
}

OpenFile::~OpenFile()
{
    openFiles.erase(std::find(openFiles.begin(), openFiles.end(), this));
}

const OpenFile* OpenFile::innermost()
{
    return openFiles.empty() ? nullptr : openFiles.back();
}

} // namespace collocated
} // namespace Foam
