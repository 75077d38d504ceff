// SPDX-License-Identifier: GPL-3.0-or-later

#include "caseChecks.H"

#include <numeric>

namespace Foam
{
namespace collocated
{

namespace
{

//- Levenshtein's distance, without regard to case
label editDistance(const word& a, const word& b)
{
    std::vector<label> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a)
    {
        label diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j)
        {
            const label replaced = diagonal + (std::tolower(letter) != std::tolower(b[j - 1]));
            diagonal = row[j];
            row[j] = min(replaced, min(row[j], row[j - 1]) + 1);
        }
    }
    return row.back();
}

} // namespace

void checkSpelling(const dictionary& dict, const fileName& file, const std::string& scope,
                   const wordList& known, const bool complete, Findings& findings)
{
    for (const word& key : dict.toc())
    {
        const word& nearest =
            *std::min_element(known.begin(), known.end(),
                              [&](const word& a, const word& b)
                              { return editDistance(key, a) < editDistance(key, b); });
        if (!known.found(key) && (complete || editDistance(key, nearest) <= 2))
        {
            findings.warning(file, scope + key)
                << "This keyword is unknown and has no effect. Did you mean '" << nearest << "'?";
        }
    }
}

} // namespace collocated
} // namespace Foam
