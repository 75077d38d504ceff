// SPDX-License-Identifier: GPL-3.0-or-later

#include "globalIndex.H"
#include "lines.H"

#include <algorithm>
#include <array>
#include <map>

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

//- The entries by which a line crosses into another rank, if both sides say so
std::vector<label> findCrossings(const RowGraph& graph, const scalarList& strength,
                                 const std::vector<Halo::Source>& ghosts, const label firstRow)
{
    const auto farRowOf = [&](const label entry)
    { return ghosts[graph.column[entry] - graph.nRows].cell; };

    // A row has at most two strong connections
    using FarRows = std::array<double, 2>;
    std::vector<FarRows> farRows(graph.halo.size(), FarRows{{-1, -1}});
    std::vector<std::pair<label, label>> candidates;
    for (label row = 0; row < graph.nRows; ++row)
    {
        for (label entry = graph.upperStart[row]; entry < graph.upperStart[row + 1]; ++entry)
        {
            const label ghost = graph.column[entry] - graph.nRows;
            if (ghost >= 0 && ghosts[ghost].plain && farRows[row][0] != farRowOf(entry)
                && strength[entry] > leastContrast * strengthAcross(graph, strength, row))
            {
                farRows[row][farRows[row][0] >= 0] = farRowOf(entry);
                candidates.emplace_back(row, entry);
            }
        }
    }
    graph.halo.copyGhosts(farRows.data()->data(), 2);

    std::vector<label> crossings;
    for (const auto& candidate : candidates)
    {
        const FarRows& named = farRows[graph.column[candidate.second]];
        if (std::count(named.begin(), named.end(), firstRow + candidate.first) > 0)
        {
            crossings.push_back(candidate.second);
        }
    }
    return crossings;
}

std::vector<Cut::Step> followPiece(const RowGraph& graph, const label row, const label crossing)
{
    std::vector<Cut::Step> steps{{row, crossing, -1}};
    while (!graph.onLine.empty())
    {
        const Cut::Step last = steps.back();
        const label onward = findEntry(graph, last.row,
                                       [&](const label entry)
                                       { return graph.onLine[entry] > 0 && entry != last.inward; });
        if (onward < 0)
        {
            break;
        }
        const label next = graph.column[onward];
        const label back = findEntry(
            graph, next, [&](const label entry) { return graph.column[entry] == last.row; });
        steps.push_back({next, back, onward});
    }
    return steps;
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

Cuts findCuts(const RowGraph& graph, const scalarList& strength)
{
    const globalIndex rows(graph.nRows);
    const std::vector<Halo::Source> ghosts = graph.halo.sources(rows.localStart());
    const labelList rowOf(graph.rowOfEntries());

    std::vector<Cut> cuts;
    std::multimap<label, label> cutsOfRow;
    for (const label entry : findCrossings(graph, strength, ghosts, rows.localStart()))
    {
        const label row = rowOf[entry];
        const label farRow = ghosts[graph.column[entry] - graph.nRows].cell;
        const scalar needed = leastContrast * strengthAcross(graph, strength, row);
        cutsOfRow.emplace(row, label(cuts.size()));
        cuts.push_back({followPiece(graph, row, entry), -1, float(1 - needed / strength[entry]),
                        int(rows.whichProcID(farRow)), rows.toGlobal(row), farRow});
    }
    for (label cut = 0; cut < label(cuts.size()); ++cut)
    {
        const auto atEnd = cutsOfRow.equal_range(cuts[cut].steps.back().row);
        for (auto other = atEnd.first; other != atEnd.second; ++other)
        {
            cuts[cut].otherEnd = other->second != cut ? other->second : cuts[cut].otherEnd;
        }
    }
    return Cuts(std::move(cuts));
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
