// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "boolList.H"
#include "labelList.H"
#include "tensor.H"

#include <vector>

namespace Foam
{
class fvMesh;
class cyclicAMIPolyPatch;
} // namespace Foam

namespace Foam
{
namespace collocated
{

//- Fills the ghost values behind processor, cyclic and AMI faces.
//  An array holds its cells first and then one ghost for each coupled face.
class Halo
{
public:
    //- One ghost for each face of the patches that are flagged, in patch order
    Halo(const fvMesh& mesh, const boolList& isCoupled);

    //- The halo of a coarser level. On entry, coarseOf maps the fine cells to
    //  their aggregates; on return it maps the fine ghosts as well.
    Halo(const Halo& fine, label nAggregates, labelList& coarseOf);

    //- A halo within one rank: ghost i is a turned copy of the cell sources[i]
    Halo(label nCells, const labelUList& sources, const UList<tensor>& rotations);

    bool hasAmi() const;

    label nCells() const { return nCells_; }

    //- Cells and ghosts
    label size() const { return size_; }

    //- Where the value of a slot lives: a ghost that is a plain copy of a local cell is that cell
    labelList origins() const;

    //- What a ghost is a copy of. Behind an AMI, that is the cell with the largest share in it.
    struct Source
    {
        label cell;
        //- Whether it is copied as it is, and has a ghost of this side in return
        bool plain;
        tensor rotation;
    };

    //- For each ghost, when the cells of this rank are numbered from `firstCell`. Collective.
    std::vector<Source> sources(label firstCell) const;

    //- Values of 1, 3 or 9 components are scalars, vectors and tensors.
    //  Those of 2 are two scalars, and those of 4 or 5 a vector followed by scalars.
    void exchange(double* values, int nComponents) const;
    void exchange(float* values, int nComponents) const;

    template<class Type>
    void exchange(UList<Type>& values) const
    {
        exchange(reinterpret_cast<scalar*>(values.data()), pTraits<Type>::nComponents);
    }

    //- Copies the numbers as they are, and leaves the ghosts behind an AMI alone
    template<class Real>
    void copyGhosts(Real* values, int width) const;

private:
    struct Side
    {
        labelList cells;
        label start = 0;
        //- The other side: a rank for a processor patch, else an index into sides_
        int rank = -1;
        int tag = 0;
        label partner = -1;
        const cyclicAMIPolyPatch* ami = nullptr;
        bool rotates = false;
        tensor rotation = tensor::I;
    };

    //- Across an AMI, the Type that begins at the component `first` of each item
    template<class Type, class Real>
    void interpolate(const Side& side, Real* values, int width, int first) const;

    template<class Real>
    void interpolateAndRotate(Real* values, int width) const;

    std::vector<Side> sides_;
    label nCells_;
    label size_;
    mutable std::vector<char> sendBuffer_;
};

} // namespace collocated
} // namespace Foam
