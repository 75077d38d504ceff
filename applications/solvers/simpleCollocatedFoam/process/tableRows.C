// SPDX-License-Identifier: GPL-3.0-or-later

#include "tableRows.H"

#include "scalar.H"

#include <algorithm>
#include <sstream>
#include <vector>

namespace Foam
{
namespace collocated
{

namespace
{

const char* const separators = ",;\t \r";

struct Row
{
    explicit Row(const std::string& line) : text(line)
    {
        for (std::size_t begin = line.find_first_not_of(separators); begin != line.npos;)
        {
            const std::size_t end = line.find_first_of(separators, begin);
            cells.push_back(line.substr(begin, end - begin));
            begin = line.find_first_not_of(separators, end);
        }
    }

    static bool isNumber(const std::string& cell)
    {
        scalar value;
        return readScalar(cell, value);
    }

    long nNumbers() const { return std::count_if(cells.begin(), cells.end(), isNumber); }

    //- The text of a heading may hold a number or two as well
    bool isOfNumbers() const { return nNumbers() >= 2 && 2 * nNumbers() > long(cells.size()); }

    bool isBlank() const { return cells.empty() || cells[0][0] == '#'; }

    std::string text;
    std::vector<std::string> cells;
};

//- Calls use(row, line, first row of numbers or nullptr) for each row, if the text is a table
template<class Use>
void forEachRow(const std::string& text, Use use)
{
    // A dictionary has braces, and one of OpenFOAM's lists ends on a bracket
    const std::size_t last = text.find_last_not_of(" \t\r\n;");
    if (last == text.npos || text[last] == ')' || text.find_first_of("{}") != text.npos)
    {
        return;
    }
    std::istringstream lines(text);
    Row first("");
    int number = 0;
    for (std::string line; std::getline(lines, line);)
    {
        const Row row(line);
        use(row, ++number, first.cells.empty() ? nullptr : &first);
        first = first.cells.empty() && row.isOfNumbers() ? row : first;
    }
}

} // namespace

std::string withoutBlankRows(const std::string& text)
{
    std::string kept;
    bool anyBlank = false;
    forEachRow(text,
               [&](const Row& row, int, const Row* first)
               {
                   const bool blank = first && row.isBlank();
                   kept += blank ? "" : row.text + '\n';
                   anyBlank = anyBlank || blank;
               });
    return anyBlank ? kept : text;
}

TextFault findBadRow(const std::string& text)
{
    TextFault fault{0, "", false};
    const auto check = [&](const Row& row, const int line, const Row* first)
    {
        if (fault.line > 0 || !first || row.isBlank() || row.nNumbers() >= first->nNumbers())
        {
            return;
        }
        const bool endsTable = row.text.find_first_of(",;\t ") == row.text.npos;
        const auto bad = std::find_if_not(row.cells.begin(), row.cells.end(), Row::isNumber);
        fault = {line,
                 (bad == row.cells.end() ? "too few cells" : "'" + *bad + "' in place of a number")
                     + ". Complete that row of the table, or remove it.",
                 endsTable};
    };
    forEachRow(text, check);
    return fault;
}

} // namespace collocated
} // namespace Foam
