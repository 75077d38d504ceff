// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

namespace Foam
{
namespace collocated
{

//- Whether the mesh is skewed throughout, as tetrahedra are, so that linear interpolation leaves an
//  error which no refinement removes. Collective.
bool isSkewedThroughout(const fvMesh& mesh);

//- Whether the field's face values are to be exact for a linear field. They are on a mesh that
//  counts as skewed. On any other the case asks for it by `leastSquares` for the field, and
//  `skewCorrected linear` for the flux or for convection.
bool correctsSkew(const FaceMesh& faces, const word& fieldName);

//- How much of the skew correction the face flux and the pressure force take, in each cell.
//
//  The error that it removes is one of viscous flow: false sources of mass make U ragged, and the
//  stresses of that do not fall with the size of the cells. Where convection outweighs diffusion
//  they hardly matter, and nothing would damp the waves that the correction amplifies.
class SkewShares
{
public:
    explicit SkewShares(const FaceMesh& faces) : faces_(faces) {}

    //- Until this is first called, every cell takes the whole correction
    void follow(const scalarField& pecletNumbers);

    scalar inCell(const label cell) const { return shares_.empty() ? 1 : shares_[cell]; }
    scalar onFace(const label face) const
    {
        return shares_.empty() ? 1
                               : min(shares_[faces_.owner[face]], shares_[faces_.neighbour[face]]);
    }

private:
    const FaceMesh& faces_;
    scalarField shares_;
};

//- Makes the face values and the gradient of one field exact if that field is linear.
//  OpenFOAM's `skewCorrected` leaves out the boundary, and takes Gauss's gradient as it is, whose
//  error on tetrahedra does not fall with refinement.
template<class Type>
class SkewCorrection
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;
    using Slopes = Field<typename outerProduct<vector, Type>::type>;

    //- The field's kinds of boundary condition are read once, on first use. The time levels of a
    //  field share them, and so share one object.
    explicit SkewCorrection(const FaceMesh& faces) : faces_(faces) {}

    //- For each cell, the tensor that corrects Gauss's gradient; empty if none needs one
    const tensorField& gradientCorrection(const VolField& field) const;

    //- Applies that to Gauss's gradient in the cells, and fills the coupled ghosts
    void makeExact(const VolField& field, Slopes& slope) const;

    //- What carries each face value to the face's centre: from where the line between two centres
    //  crosses it, or on a physical face from the foot of the cell's normal
    Field<Type> atFaces(const VolField& field) const;

    //- The same from a slope that makeExact() has given
    Field<Type> atFaces(const VolField& field, const Slopes& slope) const;

private:
    tensorField findGradientCorrection(const VolField& field) const;

    const FaceMesh& faces_;
    mutable tensorField gradientCorrection_;
    mutable bool gradientCorrectionKnown_ = false;
};

} // namespace collocated
} // namespace Foam
