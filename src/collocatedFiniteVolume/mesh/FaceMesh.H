// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Halo.H"
#include "surfaceFields.H"
#include "volFields.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

//- The mesh as one flat list of faces, so that a single loop covers them all.
//  Internal faces come first, then coupled ones, then physical ones; empty
//  faces are left out. Every boundary face has a ghost slot as its neighbour,
//  which holds the value across a coupled face or on a physical one.
//
//  A cyclic patch may be coupled for some fields only, as a baffle that conducts heat is. Its faces
//  are then of the kind that they are for U, and the equation of another field takes them as
//  joins() says.
class FaceMesh
{
public:
    //- Without U, every coupled patch of the mesh is two-sided
    explicit FaceMesh(const fvMesh& mesh, const volVectorField* U = nullptr);

    const fvMesh& mesh;

    //- For each patch, whether its faces are coupled ones here
    const boolList isTwoSided;
    const Halo halo;

    const label nCells;
    const label nInternal;
    //- Internal and coupled faces
    const label nTwoSided;
    label nFaces;
    //- Cells and ghosts
    label nSlots;

    //- First face of each patch
    labelList patchStart;
    labelList physicalPatches;

    labelList owner;
    labelList neighbour;

    //- A face as one of its cells sees it
    struct Side
    {
        //- Twice the face's index, plus 1 if the cell is its neighbour
        label half;

        //- The cell or ghost beyond
        label other;

        label face() const { return half >> 1; }
        label isNeighbour() const { return half & 1; }
    };

    //- For loops that finish each cell at once, and so write its result just once
    struct Sides
    {
        const Side* first;
        const Side* last;

        const Side* begin() const { return first; }
        const Side* end() const { return last; }
        label size() const { return label(last - first); }
    };

    Sides sidesOf(const label cell) const
    {
        return {sides_.cdata() + sideStart_[cell], sides_.cdata() + sideStart_[cell + 1]};
    }

    //- For prefetching: what a pass over the cells, or over the faces, will soon reach
    static const Side& sideAhead(const Side& side) { return (&side)[sidesAhead]; }
    label neighbourAhead(const label face) const { return neighbour[min(face + 16, nFaces - 1)]; }

    //- S
    vectorField area;
    //- Linear weight of the owner; 0 on a physical face, whose value is its ghost's
    scalarField weight;
    //- |S| deltaCoeff
    scalarField areaByDistance;

    //- 1 in the directions that are solved for, else 0
    vector solved;

    //- Whether the faces that join two cells are normal to the line between them
    bool orthogonal = true;

    //- Whether the skew correction applies whatever fvSchemes says; see SkewCorrection
    bool isSkewed = false;

    //- Whether a field's matrix joins the cells on both sides of a patch. On any other patch its
    //  boundary condition applies, be that a coupled one.
    template<class Type>
    bool joins(const fvPatchField<Type>& patchField) const
    {
        return isTwoSided[patchField.patch().index()] && patchField.coupled();
    }

    //- |S| deltaCoeff d: the part of S that a two-point difference represents
    const vectorField& alignedArea() const { return alignedArea_.empty() ? area : alignedArea_; }

    const vector& centreOf(const label face) const
    {
        return *(face < nInternal ? internalCentres_ + face
                                  : boundaryCentres_.cdata() + (face - nInternal));
    }

    const vector* cellCentres() const { return cellCentres_; }

    //- From a cell's centre to that of one of its faces
    vector toFace(const label cell, const label face) const
    {
        return centreOf(face) - cellCentres_[cell];
    }

    //- From the owner's centre
    vector centreToFace(const label face) const { return toFace(owner[face], face); }

    //- Half the area of the two-sided faces of each cell and ghost
    scalarField crossSections() const;

    //- The L2 norm, over all ranks, of a field that has this value in every cell
    scalar uniformNorm(const scalar value) const { return value * std::sqrt(nCellsInAllRanks_); }

    //- The cells along a side of a square or cube with as many as the whole mesh
    scalar cellsAcross() const { return std::pow(nCellsInAllRanks_, 1.0 / mesh.nGeometricD()); }

    label ghostOf(const label face) const { return face - nInternal + nCells; }

    //- Copies cell values, and fills the ghosts from the boundary conditions
    template<class Type>
    void gather(const GeometricField<Type, fvPatchField, volMesh>& field, Field<Type>& slots) const
    {
        slots.resize(nSlots);
        std::copy_n(field.cdata(), nCells, slots.data());
        forAll(patchStart, patchi)
        {
            const fvPatchField<Type>& patch = field.boundaryField()[patchi];
            const tmp<Field<Type>> values(ghostValues(patch));
            std::copy_n(values().cdata(), patch.size(), slots.data() + ghostOf(patchStart[patchi]));
        }
    }

    template<class Type>
    void gather(const GeometricField<Type, fvsPatchField, surfaceMesh>& field,
                Field<Type>& values) const
    {
        values.resize(nFaces);
        std::copy_n(field.cdata(), nInternal, values.data());
        forAll(patchStart, patchi)
        {
            const Field<Type>& patch = field.boundaryField()[patchi];
            std::copy_n(patch.cdata(), patch.size(), values.data() + patchStart[patchi]);
        }
    }

    void scatter(const scalarField& values, surfaceScalarField& field) const;

    //- Sets the cells, and the physical patches whose boundary condition takes an assignment
    void scatter(const scalarField& slots, volScalarField& field) const;

    //- The net inflow of each cell and ghost
    void netInflow(const scalarField& flux, scalarField& inflow) const;

    //- Gives the ghosts of physical faces their cells' values
    void extrapolate(scalarField& slots) const;

    template<class Type>
    Type interpolate(const Field<Type>& slots, const label face) const
    {
        const Type& far = slots[neighbour[face]];
        return far + weight[face] * (slots[owner[face]] - far);
    }

    //- Mean over the cells of all ranks
    template<class Type>
    Type average(const UList<Type>& slots) const
    {
        Type total(Zero);
        for (label cell = 0; cell < nCells; ++cell)
        {
            total += slots[cell];
        }
        return returnReduce(total, sumOp<Type>()) / nCellsInAllRanks_;
    }

private:
    //- Those that interpolate() turns into the values on the patch
    template<class Type>
    tmp<Field<Type>> ghostValues(const fvPatchField<Type>& patch) const
    {
        if (!isTwoSided[patch.patch().index()])
        {
            return tmp<Field<Type>>(patch);
        }
        const scalarField& w = patch.patch().weights();
        return patch.coupled() ? patch.patchNeighbourField()
                               : (patch - w * patch.patchInternalField()) / (1 - w);
    }

    //- From the owner's centre to the neighbour's, or to the centre of a physical face
    vectorField centreToCentre() const;

    void findSides();

    static constexpr label sidesAhead = 48;

    labelList sideStart_;

    //- With spare ones at the end, for sideAhead()
    List<Side> sides_;
    const vector* cellCentres_;
    const vector* internalCentres_;
    vectorField boundaryCentres_;
    vectorField alignedArea_;
    scalar nCellsInAllRanks_;
};

} // namespace collocated
} // namespace Foam
