// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "blocks.H"
#include "scalarField.H"
#include "sumOverRanks.H"

namespace Foam
{
namespace collocated
{

//- Sums are taken over so many rows at a time. That keeps floats accurate, and rows in the cache.
const label rowsOfPartialSum = 128;

//- Two sums run side by side, so that no addition waits for the one before
template<class Term>
double partialSum(const label begin, const label end, Term term)
{
    decltype(term(0)) even{};
    decltype(term(0)) odd{};
    label row = begin;
    for (; row + 1 < end; row += 2)
    {
        even += term(row);
        odd += term(row + 1);
    }
    return laneSum(row < end ? even + odd + term(row) : even + odd);
}

//- Sum of term(row) over the rows of all ranks
template<class Term>
double sumOverRows(const label nRows, Term term)
{
    double total = 0;
    for (label begin = 0; begin < nRows; begin += rowsOfPartialSum)
    {
        total += partialSum(begin, std::min(begin + rowsOfPartialSum, nRows), term);
    }
    return returnReduce(total, sumOp<double>());
}

//- The sums of term(which, row), in one pass over the rows and one reduction
template<class Term>
scalarField sumsOverRows(const label nSums, const label nRows, Term term)
{
    scalarField totals(nSums, 0.0);
    for (label begin = 0; begin < nRows; begin += rowsOfPartialSum)
    {
        forAll(totals, which)
        {
            totals[which] += partialSum(begin, std::min(begin + rowsOfPartialSum, nRows),
                                        [&](const label row) { return term(which, row); });
        }
    }
    sumOverRanks(totals);
    return totals;
}

} // namespace collocated
} // namespace Foam
