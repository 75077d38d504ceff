// SPDX-License-Identifier: GPL-3.0-or-later

#include "Hierarchy.H"

#include "ListOps.H"
#include "lines.H"

#include "Pstream.H"
#include "PstreamReduceOps.H"
#include "scalarList.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Few enough rows for a direct solve
const label coarsestRows = 24;

//- With so few rows, a level takes longer to exchange than for one rank to do all its work
const label gatheredRowsOfRank = 256;
const label mostGatheredRows = 4096;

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
    // Near-ties go to the first neighbour, so that round-off does not break up a regular pattern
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

    const labelList rows(labelUIndList(coarse.rowOf, fine.rowOfEntries()));
    const labelList columns(labelUIndList(coarse.rowOf, fine.column));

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

//- Marks the lines of a level, and has its sweeps follow them
void followLines(Hierarchy::Level& level, scalarList& strength)
{
    const RowGraph& graph = *level.graph;
    level.graph->onLine = findLines(graph, strength);
    const labelList place(placesAlongLines(graph, graph.onLine));
    if (place.empty())
    {
        return;
    }

    labelList movedTo;
    std::unique_ptr<RowGraph> ordered(
        new RowGraph(graph.halo, graph.rowOfEntries(), graph.column, movedTo, place));
    strength = sumInto(*ordered, movedTo, strength);
    ordered->onLine = findLines(*ordered, strength);
    movedTo.append(ordered->nEntries());
    inplaceRenumber(movedTo, level.entryOf);
    level.graph = std::move(ordered);
}

labelList allButLastOfEachEntry(const labelList& entryOf, const label nEntries)
{
    DynamicList<label> found;
    std::vector<bool> seen(nEntries + 1);
    forAllReverse(entryOf, i)
    {
        if (seen[entryOf[i]] && entryOf[i] < nEntries)
        {
            found.append(i);
        }
        seen[entryOf[i]] = true;
    }
    return labelList(std::move(found));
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
    coarsen(std::move(entryStrength), nPasses, UPstream::parRun());
    overwrittenHalfFaces_ = allButLastOfEachEntry(entryOfHalfFace(), finest().nEntries());
}

Hierarchy::Hierarchy(Level first, const scalarList& strength, const int nPasses)
{
    levels_.push_back(std::move(first));
    coarsen(strength, nPasses, false);
}

void Hierarchy::coarsen(scalarList strength, const int nPasses, const bool distributed)
{
    const auto rowsOf = [&](const Level& level)
    { return distributed ? returnReduce(level.graph->nRows, sumOp<label>()) : level.graph->nRows; };
    const label nRanks = UPstream::nProcs();
    const label fewEnough =
        distributed ? max(min(gatheredRowsOfRank * nRanks, mostGatheredRows), 4 * nRanks)
                    : coarsestRows;

    const auto markCuts = [&](RowGraph& graph, const scalarList& ofEntries)
    {
        if (distributed)
        {
            graph.cuts = findCuts(graph, ofEntries);
            for (label cut = 0; cut < graph.cuts.size(); ++cut)
            {
                graph.onLine.resize(graph.nEntries());
                graph.onLine[graph.cuts[cut].steps[0].inward] = graph.cuts[cut].onLine;
            }
        }
    };

    strength = sumInto(finest(), levels_[0].entryOf, strength);
    followLines(levels_[0], strength);
    markCuts(*levels_[0].graph, strength);
    for (label size = rowsOf(levels_[0]); size > fewEnough || (distributed && nLevels() == 1);)
    {
        scalarList coarseStrength(strength);
        Level coarse = halve(*levels_.back().graph, coarseStrength);
        for (int pass = 1; pass < nPasses && rowsOf(coarse) > coarsestRows; ++pass)
        {
            halveAgain(coarse, coarseStrength);
        }

        const label coarseSize = rowsOf(coarse);
        if (coarseSize > 0.75 * size)
        {
            break;
        }
        size = coarseSize;
        strength.transfer(coarseStrength);
        followLines(coarse, strength);
        markCuts(*coarse.graph, strength);
        levels_.push_back(std::move(coarse));
    }

    if (distributed)
    {
        gathering_.reset(new Gathering(*levels_.back().graph));
        Level whole;
        whole.graph = gathering_->wholeGraph(whole.entryOf);
        std::vector<scalar> all = gathering_->ofEntries(strength.cdata());
        if (whole.graph)
        {
            gathered_.reset(new Hierarchy(std::move(whole),
                                          scalarList(UList<scalar>(all.data(), label(all.size()))),
                                          nPasses));
        }
    }
}

} // namespace collocated
} // namespace Foam
