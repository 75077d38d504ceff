// SPDX-License-Identifier: GPL-3.0-or-later

#include "RowGraph.H"

#include "ListOps.H"

#include <algorithm>
#include <numeric>

namespace Foam
{
namespace collocated
{

RowGraph::RowGraph(const Halo& halo, const labelUList& rows, const labelUList& columns,
                   labelList& entryOf, const labelUList& place)
    : halo(halo), nRows(halo.nCells()), lowerStart(nRows + 1), upperStart(nRows + 1)
{
    const labelList origin(halo.origins());

    // Counting sort into the lower half rows, the upper half rows and the diagonal
    const auto bucketOf = [&](const label pair)
    {
        const label row = rows[pair];
        const label col = origin[columns[pair]];
        const bool later = place.empty() || col >= nRows ? col > row : place[col] > place[row];
        return col == row ? 2 * nRows : row + (later ? nRows : 0);
    };
    labelList bucketEnd(2 * nRows + 2, 0);
    forAll(rows, pair)
    {
        ++bucketEnd[bucketOf(pair) + 1];
    }
    std::partial_sum(bucketEnd.begin(), bucketEnd.end(), bucketEnd.begin());
    labelList sorted(rows.size());
    forAll(rows, pair)
    {
        sorted[bucketEnd[bucketOf(pair)]++] = pair;
    }

    entryOf.resize(rows.size());
    column.resize(rows.size());
    labelList latestEntry(halo.size(), -1);
    label count = 0;
    label next = 0;
    for (label bucket = 0; bucket < 2 * nRows; ++bucket)
    {
        const label first = count;
        (bucket < nRows ? lowerStart[bucket] : upperStart[bucket - nRows]) = first;
        for (; next < bucketEnd[bucket]; ++next)
        {
            const label col = origin[columns[sorted[next]]];
            if (latestEntry[col] < first)
            {
                latestEntry[col] = count;
                column[count++] = col;
            }
            entryOf[sorted[next]] = latestEntry[col];
        }
    }
    upperStart[nRows] = count;
    lowerStart[nRows] = upperStart[0];
    column.resize(count);
    for (; next < sorted.size(); ++next)
    {
        entryOf[sorted[next]] = count;
    }

    findTransposed();
    order = place.empty() ? identity(nRows) : invert(nRows, place);
    interleave();
}

labelList RowGraph::rowOfEntries() const
{
    labelList rowOf(nEntries());
    for (label row = 0; row < nRows; ++row)
    {
        forEachEntry(row, [&](const label entry) { rowOf[entry] = row; });
    }
    return rowOf;
}

void RowGraph::findTransposed()
{
    transposed.resize(lowerStart[nRows]);
    for (label row = 0; row < nRows; ++row)
    {
        for (label entry = lowerStart[row]; entry < lowerStart[row + 1]; ++entry)
        {
            const label* first = column.cdata() + upperStart[column[entry]];
            const label* last = column.cdata() + upperStart[column[entry] + 1];
            transposed[entry] = label(std::find(first, last, row) - column.cdata());
        }
    }
}

void RowGraph::interleave()
{
    // Wavefronts within short runs of rows. Longer runs would scatter the memory accesses.
    const label widestFront = 4;

    const labelList place(invert(nRows, order));
    interleavedOrder.resize(nRows);
    labelList depth(nRows, 0);
    std::vector<label> rowsAtDepth;
    for (label begin = 0, end = 0; begin < nRows; begin = end)
    {
        rowsAtDepth.assign(1, 0);
        for (; end < nRows; ++end)
        {
            label level = 0;
            for (label entry = lowerStart[order[end]]; entry < lowerStart[order[end] + 1]; ++entry)
            {
                if (place[column[entry]] >= begin)
                {
                    level = std::max(level, depth[place[column[entry]]] + 1);
                }
            }
            rowsAtDepth.resize(std::max<std::size_t>(rowsAtDepth.size(), level + 2), 0);
            if (rowsAtDepth[level + 1] == widestFront)
            {
                break;
            }
            depth[end] = level;
            ++rowsAtDepth[level + 1];
        }
        std::partial_sum(rowsAtDepth.begin(), rowsAtDepth.end(), rowsAtDepth.begin());
        for (label i = begin; i < end; ++i)
        {
            interleavedOrder[begin + rowsAtDepth[depth[i]]++] = order[i];
        }
    }
}

} // namespace collocated
} // namespace Foam
