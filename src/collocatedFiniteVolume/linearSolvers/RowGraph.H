// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Cuts.H"
#include "Halo.H"

namespace Foam
{
namespace collocated
{

//- The sparsity pattern of a matrix, by rows. The entries left of the diagonal
//  come first in one array and those right of it, ghosts included, after them,
//  so that a backward sweep streams through only the half that it needs.
class RowGraph
{
public:
    //- Builds from (row, column) pairs. Repeated pairs share an entry, and those
    //  on the diagonal get the spare entry nEntries(); entryOf tells which.
    //  `place` is the position of each row in a sweep, if that is not its number.
    RowGraph(const Halo& halo, const labelUList& rows, const labelUList& columns,
             labelList& entryOf, const labelUList& place = labelList());

    const Halo halo;
    const label nRows;

    labelList lowerStart;
    labelList upperStart;
    labelList column;

    //- For each lower entry (i, j), the entry (j, i)
    labelList transposed;

    //- The rows by their places in a sweep
    labelList order;

    //- An order that gives the same sweep, but in which successive rows are independent, so that
    //  the processor overlaps them
    labelList interleavedOrder;

    //- How far each entry lies on a line through thin cells, from 0 to 1. Empty if none does.
    std::vector<float> onLine;

    //- Where those lines go on in other ranks
    Cuts cuts;

    label nEntries() const { return column.size(); }

    //- For prefetching: the column that a pass over the rows will soon reach from this entry
    label columnAhead(const label entry) const { return column[min(entry + 24, nEntries() - 1)]; }

    labelList rowOfEntries() const;

    template<class Visit>
    void forEachEntry(const label row, Visit visit) const
    {
        for (label entry = lowerStart[row]; entry < lowerStart[row + 1]; ++entry)
        {
            visit(entry);
        }
        for (label entry = upperStart[row]; entry < upperStart[row + 1]; ++entry)
        {
            visit(entry);
        }
    }

private:
    void findTransposed();
    void interleave();
};

} // namespace collocated
} // namespace Foam
