// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

namespace Foam
{
namespace collocated
{

//- Whether the case asks for face values that are exact for a linear field on any mesh. It does so
//  by `leastSquares` for the field, and `skewCorrected linear` for the flux or for convection.
bool correctsSkew(const fvMesh& mesh, const word& fieldName);

//- Makes the face values and the gradient of one field exact if that field is linear.
//  OpenFOAM's `skewCorrected` leaves out the boundary, and takes Gauss's gradient as it is, whose
//  error on tetrahedra does not fall with refinement.
template<class Type>
class SkewCorrection
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;

    //- The field's kinds of boundary condition are read once, on first use. The time levels of a
    //  field share them, and so share one object.
    explicit SkewCorrection(const FaceMesh& faces) : faces_(faces) {}

    //- For each cell, the tensor that corrects Gauss's gradient; empty if none needs one
    const tensorField& gradientCorrection(const VolField& field) const;

    //- What carries each face value to the face's centre: from where the line between two centres
    //  crosses it, or on a physical face from the foot of the cell's normal
    Field<Type> atFaces(const VolField& field) const;

private:
    tensorField findGradientCorrection(const VolField& field) const;

    const FaceMesh& faces_;
    mutable tensorField gradientCorrection_;
    mutable bool gradientCorrectionKnown_ = false;
};

} // namespace collocated
} // namespace Foam
