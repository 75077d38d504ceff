// SPDX-License-Identifier: GPL-3.0-or-later

#include "globalIndex.H"
#include "lines.H"

#include <algorithm>
#include <array>

namespace Foam
{
namespace collocated
{

namespace
{

//- A connection begins to count as part of a line when it is this many times as strong as those
//  across
const scalar leastContrast = 10;

//- The third strongest connection of a row, or in a corner the second
scalar strengthAcross(const RowGraph& graph, const scalarList& strength, const label row)
{
    scalar strongest[3] = {0, 0, 0};
    graph.forEachEntry(row,
                       [&](const label entry)
                       {
                           scalar next = strength[entry];
                           for (scalar& kept : strongest)
                           {
                               const scalar weaker = min(kept, next);
                               kept = max(kept, next);
                               next = weaker;
                           }
                       });
    return strongest[2] > 0 ? strongest[2] : strongest[1];
}

//- Negative if the row has no such entry
template<class Condition>
label findEntry(const RowGraph& graph, const label row, Condition holds)
{
    label found = -1;
    graph.forEachEntry(row, [&](const label entry) { found = holds(entry) ? entry : found; });
    return found;
}

//- For each row, the entry by which its line crosses into another rank, if both sides say so
labelList findCrossings(const RowGraph& graph, const scalarList& strength)
{
    const label first = globalIndex(graph.nRows).localStart();
    const std::vector<Halo::Source> ghosts = graph.halo.sources(first);
    labelList crossing(graph.nRows, -1);
    std::vector<double> partner(graph.halo.size(), -1);
    forAll(crossing, row)
    {
        for (label entry = graph.upperStart[row]; entry < graph.upperStart[row + 1]; ++entry)
        {
            const label ghost = graph.column[entry] - graph.nRows;
            if (ghost >= 0 && ghosts[ghost].plain
                && (crossing[row] < 0 || strength[entry] > strength[crossing[row]])
                && strength[entry] > leastContrast * strengthAcross(graph, strength, row))
            {
                crossing[row] = entry;
                partner[row] = ghosts[ghost].cell;
            }
        }
    }
    graph.halo.copyGhosts(partner.data(), 1);
    forAll(crossing, row)
    {
        crossing[row] = crossing[row] >= 0 && partner[graph.column[crossing[row]]] == first + row
                            ? crossing[row]
                            : -1;
    }
    return crossing;
}

} // namespace

std::vector<float> findLines(const RowGraph& graph, const scalarList& strength)
{
    scalarList across(graph.nRows);
    forAll(across, row)
    {
        across[row] = strengthAcross(graph, strength, row);
    }

    std::vector<float> onLine;
    for (label row = 0; row < graph.nRows; ++row)
    {
        for (label entry = graph.lowerStart[row]; entry < graph.lowerStart[row + 1]; ++entry)
        {
            const scalar needed = leastContrast * max(across[row], across[graph.column[entry]]);
            if (needed > 0 && strength[entry] > needed)
            {
                onLine.resize(graph.nEntries());
                onLine[entry] = onLine[graph.transposed[entry]] =
                    float(1 - needed / strength[entry]);
            }
        }
    }
    return onLine;
}

std::vector<RowGraph::Cut> findCuts(const RowGraph& graph, const scalarList& strength)
{
    const labelList crossing(findCrossings(graph, strength));
    std::vector<RowGraph::Cut> cuts;
    forAll(crossing, row)
    {
        if (crossing[row] < 0)
        {
            continue;
        }
        std::vector<RowGraph::Cut::Step> steps{{row, crossing[row], -1}};
        while (!graph.onLine.empty())
        {
            const RowGraph::Cut::Step last = steps.back();
            const label onward = findEntry(
                graph, last.row,
                [&](const label entry) { return graph.onLine[entry] > 0 && entry != last.inward; });
            if (onward < 0)
            {
                break;
            }
            const label next = graph.column[onward];
            steps.push_back(
                {next,
                 findEntry(graph, next,
                           [&](const label entry) { return graph.column[entry] == last.row; }),
                 onward});
        }
        cuts.push_back(
            {std::move(steps), float(1
                                     - leastContrast * strengthAcross(graph, strength, row)
                                           / strength[crossing[row]])});
    }
    return cuts;
}

labelList placesAlongLines(const RowGraph& graph, const std::vector<float>& onLine)
{
    std::vector<std::array<label, 2>> beside(onLine.empty() ? 0 : graph.nRows, {{-1, -1}});
    for (label row = 0; row < label(beside.size()); ++row)
    {
        graph.forEachEntry(row,
                           [&](const label entry)
                           {
                               if (onLine[entry] > 0)
                               {
                                   beside[row][beside[row][0] >= 0] = graph.column[entry];
                               }
                           });
    }

    // The rows of a line share out their own numbers. A closed one has no end, and stays as it is.
    labelList place;
    std::vector<bool> visited(beside.size());
    std::vector<label> line;
    for (label end = 0; end < label(beside.size()); ++end)
    {
        line.clear();
        for (label row = beside[end][1] < 0 ? end : -1; row >= 0 && !visited[row];)
        {
            visited[row] = true;
            line.push_back(row);
            row = beside[row][beside[row][0] >= 0 && visited[beside[row][0]]];
        }
        if (!std::is_sorted(line.begin(), line.end()))
        {
            if (place.empty())
            {
                place = identity(graph.nRows);
            }
            std::vector<label> numbers(line);
            std::sort(numbers.begin(), numbers.end());
            for (std::size_t i = 0; i < line.size(); ++i)
            {
                place[line[i]] = numbers[i];
            }
        }
    }
    return place;
}

} // namespace collocated
} // namespace Foam
