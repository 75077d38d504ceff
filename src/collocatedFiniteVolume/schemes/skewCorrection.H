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

//- For each cell, the tensor that makes Gauss's gradient of this field exact if the field is linear
template<class Type>
tensorField deskewing(const FaceMesh& faces,
                      const GeometricField<Type, fvPatchField, volMesh>& field);

//- What carries each face value to the face's centre: from where the line between two centres
//  crosses it, or on a physical face from the foot of the cell's normal.
//  OpenFOAM's `skewCorrected` leaves out the boundary, and takes Gauss's gradient as it is, whose
//  error on tetrahedra does not fall with refinement.
template<class Type>
Field<Type> skewCorrection(const FaceMesh& faces,
                           const GeometricField<Type, fvPatchField, volMesh>& field);

} // namespace collocated
} // namespace Foam
