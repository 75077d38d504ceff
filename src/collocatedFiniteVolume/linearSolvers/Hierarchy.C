// SPDX-License-Identifier: GPL-3.0-or-later

#include "Hierarchy.H"

#include "Pstream.H"
#include "PstreamReduceOps.H"
#include "scalarList.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Few enough rows, over all ranks, for a direct solve
const label coarsestRows = 24;

scalarList sumInto(const RowGraph& graph, const labelList& entryOf, const scalarList& strength)
{
    scalarList total(graph.nEntries() + 1, 0.0);
    forAll(entryOf, i)
    {
        total[entryOf[i]] += strength[i];
    }
    return total;
}

//- Pairs each row with its strongest free neighbour; failing that it joins a pair
label matchPairs(const RowGraph& graph, const scalarList& strength, labelList& pairOf)
{
    // Near-ties go to the first link, so that round-off does not break up a regular pattern
    const scalar clearlyStronger = 1.01;
    const scalar tooWeak = 0.25;

    pairOf = labelList(graph.nRows, -1);
    label nPairs = 0;
    for (label row = 0; row < graph.nRows; ++row)
    {
        if (pairOf[row] >= 0)
        {
            continue;
        }
        struct Candidate
        {
            label row;
            scalar strength;
        } unmatched{-1, 0}, matched{-1, 0};
        graph.forEachEntry(row,
                           [&](const label entry)
                           {
                               const label other = graph.column[entry];
                               if (other < graph.nRows)
                               {
                                   Candidate& best = pairOf[other] < 0 ? unmatched : matched;
                                   if (strength[entry] > clearlyStronger * best.strength)
                                   {
                                       best = {other, strength[entry]};
                                   }
                               }
                           });

        if (unmatched.strength > tooWeak * matched.strength)
        {
            pairOf[row] = pairOf[unmatched.row] = nPairs++;
        }
        else
        {
            pairOf[row] = matched.row >= 0 ? pairOf[matched.row] : nPairs++;
        }
    }
    return nPairs;
}

Hierarchy::Level halve(const RowGraph& fine, scalarList& strength)
{
    Hierarchy::Level coarse;
    const label nPairs = matchPairs(fine, strength, coarse.rowOf);
    const Halo halo(fine.halo, nPairs, coarse.rowOf);

    labelList rows(fine.nEntries());
    labelList columns(fine.nEntries());
    for (label row = 0; row < fine.nRows; ++row)
    {
        fine.forEachEntry(row,
                          [&](const label entry)
                          {
                              rows[entry] = coarse.rowOf[row];
                              columns[entry] = coarse.rowOf[fine.column[entry]];
                          });
    }
    coarse.graph.reset(new RowGraph(halo, rows, columns, coarse.entryOf));
    coarse.rowOf.resize(fine.nRows);
    strength = sumInto(*coarse.graph, coarse.entryOf, strength);
    return coarse;
}

void halveAgain(Hierarchy::Level& level, scalarList& strength)
{
    Hierarchy::Level next = halve(*level.graph, strength);
    next.entryOf.append(next.graph->nEntries());
    for (label& row : level.rowOf)
    {
        row = next.rowOf[row];
    }
    for (label& entry : level.entryOf)
    {
        entry = next.entryOf[entry];
    }
    level.graph = std::move(next.graph);
}

label rowsInAllRanks(const Hierarchy::Level& level)
{
    return returnReduce(level.graph->nRows, sumOp<label>());
}

} // namespace

Hierarchy::Hierarchy(const Halo& halo, const labelUList& owner, const labelUList& neighbour,
                     const UList<scalar>& strength, const int nPasses)
    : levels_(1)
{
    scalarList entryStrength(2 * strength.size());
    {
        labelList rows(entryStrength.size());
        labelList columns(entryStrength.size());
        forAll(strength, face)
        {
            // A ghost has no row: its half of the face goes to the spare entry
            const bool internal = neighbour[face] < halo.nCells();
            rows[2 * face] = columns[2 * face + 1] = owner[face];
            columns[2 * face] = neighbour[face];
            rows[2 * face + 1] = internal ? neighbour[face] : owner[face];
            entryStrength[2 * face] = entryStrength[2 * face + 1] = strength[face];
        }
        levels_[0].graph.reset(new RowGraph(halo, rows, columns, levels_[0].entryOf));
    }
    entryStrength = sumInto(finest(), entryOfHalfFace(), entryStrength);

    for (label size = rowsInAllRanks(levels_.back()); size > coarsestRows;)
    {
        Level coarse = halve(*levels_.back().graph, entryStrength);
        for (int pass = 1; pass < nPasses && rowsInAllRanks(coarse) > coarsestRows; ++pass)
        {
            halveAgain(coarse, entryStrength);
        }
        const label coarseSize = rowsInAllRanks(coarse);
        if (coarseSize > 0.75 * size)
        {
            break;
        }
        size = coarseSize;
        levels_.push_back(std::move(coarse));
    }
}

} // namespace collocated
} // namespace Foam
