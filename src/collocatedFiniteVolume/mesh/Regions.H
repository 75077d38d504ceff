// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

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
