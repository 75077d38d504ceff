// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"
#include "sumOverRanks.H"

namespace Foam
{
namespace collocated
{

//- The parts of the mesh that no face joins to each other, numbered alike on all ranks
class Regions
{
public:
    explicit Regions(const FaceMesh& faces);

    label size() const { return size_; }

    label of(const label cell) const { return size_ == 1 ? 0 : ofCell_[cell]; }

    //- For each region, the sum of value(cell). Collective.
    template<class Type, class Value>
    Field<Type> sumOf(Value value) const
    {
        Field<Type> sums(size_, Zero);
        for (label cell = 0; cell < mesh_.nCells(); ++cell)
        {
            sums[of(cell)] += value(cell);
        }
        sumOverRanks(sums);
        return sums;
    }

    //- For each region, the mean of value(cell) over its volume. Collective.
    template<class Value>
    scalarField meanOf(Value value) const
    {
        const scalarField& V = mesh_.V();
        const Field<vector2D> sums(
            sumOf<vector2D>([&](const label cell) { return V[cell] * vector2D(value(cell), 1); }));
        scalarField means(size_);
        forAll(means, region)
        {
            means[region] = sums[region].x() / sums[region].y();
        }
        return means;
    }

    //- The box round a region's cell centres. Collective.
    boundBox bounds(label region) const;

    //- The region's cell with the nearest centre; negative on the other ranks. Collective.
    label nearestCell(label region, const point& target) const;

private:
    const fvMesh& mesh_;
    label size_;
    labelList ofCell_;
};

} // namespace collocated
} // namespace Foam
