// SPDX-License-Identifier: GPL-3.0-or-later

#include "Regions.H"

#include "ListOps.H"
#include "cyclicAMIPolyPatch.H"
#include "globalIndex.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- For each cell, the lowest cell that internal faces join it to
labelList joinCells(const FaceMesh& faces)
{
    labelList parent(identity(faces.nCells));
    const auto rootOf = [&](label cell)
    {
        while (parent[cell] != cell)
        {
            cell = parent[cell] = parent[parent[cell]];
        }
        return cell;
    };
    for (label face = 0; face < faces.nInternal; ++face)
    {
        const label a = rootOf(faces.owner[face]);
        const label b = rootOf(faces.neighbour[face]);
        parent[max(a, b)] = min(a, b);
    }
    for (label& cell : parent)
    {
        cell = parent[cell];
    }
    return parent;
}

//- Gives the ghosts the marks across their faces. An AMI would blend marks, so there every face
//  gets the lowest of its whole interface.
void exchangeMarks(const FaceMesh& faces, scalarField& mark)
{
    faces.halo.exchange(mark);
    for (const fvPatch& patch : faces.mesh.boundary())
    {
        const auto* ami = dynamic_cast<const cyclicAMIPolyPatch*>(&patch.patch());
        if (ami && faces.isTwoSided[patch.index()])
        {
            const scalar lowest = min(gMin(scalarField(mark, ami->faceCells())),
                                      gMin(scalarField(mark, ami->neighbPatch().faceCells())));
            std::fill_n(mark.begin() + faces.ghostOf(faces.patchStart[patch.index()]), patch.size(),
                        lowest);
        }
    }
}

//- Lowers the mark of each root to the lowest that coupled faces lead to
void spreadMarks(const FaceMesh& faces, const labelList& root, scalarField& mark)
{
    for (bool lowered = true; returnReduce(lowered, orOp<bool>());)
    {
        lowered = false;
        for (label face = faces.nInternal; face < faces.nTwoSided; ++face)
        {
            mark[faces.owner[face]] = mark[root[faces.owner[face]]];
        }
        exchangeMarks(faces, mark);
        for (label face = faces.nInternal; face < faces.nTwoSided; ++face)
        {
            scalar& own = mark[root[faces.owner[face]]];
            lowered = lowered || mark[faces.ghostOf(face)] < own;
            own = min(own, mark[faces.ghostOf(face)]);
        }
    }
}

} // namespace

Regions::Regions(const FaceMesh& faces) : mesh_(faces.mesh)
{
    const labelList root(joinCells(faces));
    const globalIndex numbering(faces.nCells);
    scalarField mark(faces.nSlots, 0.0);
    forAll(root, cell)
    {
        mark[cell] = numbering.toGlobal(cell);
    }
    spreadMarks(faces, root, mark);

    labelHashSet marks;
    forAll(root, cell)
    {
        if (root[cell] == cell)
        {
            marks.insert(label(mark[cell]));
        }
    }
    reduce(marks, [](const labelHashSet& a, const labelHashSet& b) { return a | b; });
    const labelList sorted(marks.sortedToc());
    size_ = sorted.size();

    ofCell_.resize(size_ > 1 ? faces.nCells : 0);
    forAll(ofCell_, cell)
    {
        ofCell_[cell] = findSortedIndex(sorted, label(mark[root[cell]]));
    }
}

boundBox Regions::bounds(const label region) const
{
    boundBox box(boundBox::invertedBox);
    forAll(mesh_.cellCentres(), cell)
    {
        if (of(cell) == region)
        {
            box.add(mesh_.cellCentres()[cell]);
        }
    }
    box.reduce();
    return box;
}

// Of equally near cells the lowest in x, y, z is taken, so that a point on a face finds the same
// cell on any number of ranks.
label Regions::nearestCell(const label region, const point& target) const
{
    const auto distancesTo = [&](const point& place)
    {
        scalarField distance(magSqr(mesh_.cellCentres() - place));
        forAll(ofCell_, cell)
        {
            distance[cell] = ofCell_[cell] == region ? distance[cell] : VGREAT;
        }
        return distance;
    };
    const scalar nudge = 1e-7 * Foam::sqrt(gMin(distancesTo(target)));
    const scalarField distance(distancesTo(target - nudge * vector(1, 0.3, 0.1)));
    const label cell = distance.find(gMin(distance));
    const label holder =
        returnReduce(cell >= 0 ? UPstream::myProcNo() : UPstream::nProcs(), minOp<label>());
    return holder == UPstream::myProcNo() ? cell : -1;
}

} // namespace collocated
} // namespace Foam
