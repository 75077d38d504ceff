// SPDX-License-Identifier: GPL-3.0-or-later

#include "Gathering.H"

#include "openFoamVersions.H"

namespace Foam
{
namespace collocated
{

void Gathering::Shares::findBytes(const int itemBytes, List<int>& sizes, List<int>& offsets) const
{
    sizes.resize(UPstream::nProcs());
    offsets.resize(UPstream::nProcs());
    forAll(sizes, rank)
    {
        sizes[rank] = int(items_.localSize(rank)) * itemBytes;
        offsets[rank] = int(items_.localStart(rank)) * itemBytes;
    }
}

void Gathering::Shares::gather(const void* own, void* all, const int itemBytes) const
{
    List<int> sizes;
    List<int> offsets;
    findBytes(itemBytes, sizes, offsets);
    gatherBytes(static_cast<const char*>(own), sizes[UPstream::myProcNo()], static_cast<char*>(all),
                sizes, offsets);
}

void Gathering::Shares::scatter(const void* all, void* own, const int itemBytes) const
{
    List<int> sizes;
    List<int> offsets;
    findBytes(itemBytes, sizes, offsets);
    scatterBytes(static_cast<const char*>(all), sizes, offsets, static_cast<char*>(own),
                 sizes[UPstream::myProcNo()]);
}

Gathering::Gathering(const RowGraph& graph)
    : graph_(graph), rows_(graph.nRows), entries_(graph.nEntries())
{
}

std::unique_ptr<RowGraph> Gathering::wholeGraph(labelList& entryOf) const
{
    const label first = rows_.first();
    const std::vector<Halo::Source> ghosts = graph_.halo.sources(first);
    labelList ownRows(graph_.rowOfEntries());
    std::vector<Halo::Source> ownColumns;
    forAll(ownRows, entry)
    {
        const label column = graph_.column[entry];
        ownRows[entry] += first;
        ownColumns.push_back(column < graph_.nRows ? Halo::Source{first + column, true, tensor::I}
                                                   : ghosts[column - graph_.nRows]);
    }
    std::vector<label> rows = ofEntries(ownRows.cdata());
    const std::vector<Halo::Source> sources = ofEntries(ownColumns.data());
    if (!UPstream::master())
    {
        return nullptr;
    }

    // What is not a plain copy stays a ghost
    const label nRows = rows_.total();
    DynamicList<label> columns;
    DynamicList<label> copied;
    DynamicList<tensor> rotations;
    for (const Halo::Source& source : sources)
    {
        columns.append(source.plain ? source.cell : nRows + copied.size());
        if (!source.plain)
        {
            copied.append(source.cell);
            rotations.append(source.rotation);
        }
    }
    return std::unique_ptr<RowGraph>(new RowGraph(
        Halo(nRows, copied, rotations), labelUList(rows.data(), columns.size()), columns, entryOf));
}

} // namespace collocated
} // namespace Foam
