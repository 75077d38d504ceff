// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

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
    RowGraph(const Halo& halo, const labelUList& rows, const labelUList& columns,
             labelList& entryOf);

    const Halo halo;
    const label nRows;

    labelList lowerStart;
    labelList upperStart;
    labelList column;

    //- For each lower entry (i, j), the entry (j, i)
    labelList transposed;

    //- An order of the rows that gives the same sweep as 0, 1, 2, ..., but in
    //  which successive rows are independent, so that the processor overlaps them
    labelList sweepOrder;

    label nEntries() const { return column.size(); }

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
    void scheduleSweep();
};

} // namespace collocated
} // namespace Foam
