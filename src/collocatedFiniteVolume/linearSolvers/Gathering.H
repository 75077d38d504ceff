// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "RowGraph.H"
#include "globalIndex.H"

#include <memory>

namespace Foam
{
namespace collocated
{

//- Brings a small distributed matrix and its vectors onto the master rank. All is collective.
class Gathering
{
public:
    explicit Gathering(const RowGraph& graph);

    //- On the master the whole graph, whose rows are those of the ranks in turn; elsewhere nullptr.
    //  entryOf tells where each gathered entry goes in it.
    std::unique_ptr<RowGraph> wholeGraph(labelList& entryOf) const;

    //- These give nothing but on the master
    template<class Value>
    std::vector<Value> ofEntries(const Value* values) const
    {
        std::vector<Value> all(entries_.total());
        entries_.gather(values, all.data(), sizeof(Value));
        return all;
    }

    template<class Value>
    void gatherRows(const Value* values, Value* all) const
    {
        rows_.gather(values, all, sizeof(Value));
    }

    template<class Value>
    void scatterRows(const Value* all, Value* values) const
    {
        rows_.scatter(all, values, sizeof(Value));
    }

private:
    //- How many items each rank has
    class Shares
    {
    public:
        explicit Shares(const label own) : items_(own) {}

        //- On the master; elsewhere zero
        label total() const { return UPstream::master() ? items_.size() : 0; }

        //- The items of the ranks before this one
        label first() const { return items_.localStart(); }

        void gather(const void* own, void* all, int itemBytes) const;
        void scatter(const void* all, void* own, int itemBytes) const;

    private:
        void findBytes(int itemBytes, List<int>& sizes, List<int>& offsets) const;

        const globalIndex items_;
    };

    const RowGraph& graph_;
    const Shares rows_;
    const Shares entries_;
};

} // namespace collocated
} // namespace Foam
