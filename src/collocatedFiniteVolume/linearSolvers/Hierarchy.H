// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Gathering.H"
#include "scalarList.H"

#include <memory>

namespace Foam
{
namespace collocated
{

//- The levels of an aggregation multigrid: repeated pairwise matching along the
//  strongest connections (Notay 2010, ETNA 37, 123). It depends on the mesh alone.
//  In parallel, its last level is gathered onto the master, where a hierarchy of its own goes on.
class Hierarchy
{
public:
    struct Level
    {
        std::unique_ptr<RowGraph> graph;
        //- From the rows and entries of the next finer level to this one's
        labelList rowOf;
        labelList entryOf;
    };

    //- Face f joins owner[f] and neighbour[f], which may be a ghost.
    //  Each level takes nPasses matchings, so it is about 2^nPasses times smaller.
    Hierarchy(const Halo& halo, const labelUList& owner, const labelUList& neighbour,
              const UList<scalar>& strength, int nPasses);

    int nLevels() const { return int(levels_.size()); }
    const Level& level(const int index) const { return levels_[index]; }
    const RowGraph& finest() const { return *levels_.front().graph; }

    //- Element 2f is the entry of face f in its owner's row, 2f + 1 in its neighbour's
    const labelList& entryOfHalfFace() const { return levels_.front().entryOf; }

    //- Sets the finest level's entries to the sum of their faces' coefficients. coeffsOf(face)
    //  gives the pair of those in the owner's row and in the neighbour's.
    template<class Entries, class CoeffsOf>
    void setEntries(Entries& entries, CoeffsOf coeffsOf) const
    {
        const labelList& entryOf = entryOfHalfFace();
        for (label face = 0; face < entryOf.size() / 2; ++face)
        {
            const auto coeffs = coeffsOf(face);
            entries[entryOf[2 * face]] = coeffs.first;
            entries[entryOf[2 * face + 1]] = coeffs.second;
        }
        for (const label half : overwrittenHalfFaces_)
        {
            const auto coeffs = coeffsOf(half / 2);
            entries[entryOf[half]] += half % 2 == 0 ? coeffs.first : coeffs.second;
        }
    }

    //- Of the last level; nullptr if this hierarchy is all on one rank
    const Gathering* gathering() const { return gathering_.get(); }

    //- On the master, what follows the gathering. Its first entryOf is from the gathered entries.
    const Hierarchy* gathered() const { return gathered_.get(); }

private:
    Hierarchy(Level first, const scalarList& strength, int nPasses);

    //- `strength` is that of what the first level's entryOf leads from
    void coarsen(scalarList strength, int nPasses, bool distributed);

    std::vector<Level> levels_;

    //- Those that share their entry with a later one
    labelList overwrittenHalfFaces_;

    std::unique_ptr<Gathering> gathering_;
    std::unique_ptr<Hierarchy> gathered_;
};

} // namespace collocated
} // namespace Foam
