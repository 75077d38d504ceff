// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Gradients.H"

namespace Foam
{
namespace collocated
{

//- The diffusion of one field, by its entry in laplacianSchemes: a conductance for the matrix, and
//  an explicit correction where the mesh is not orthogonal
template<class Type>
class Diffusion
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;

    //- diffusivityName is the one in that entry
    Diffusion(const FaceMesh& faces, const VolField& field, const word& diffusivityName);

    //- These read the entry anew, as it may have been edited
    void setDiffusivity(scalar uniformValue);
    void setDiffusivity(const volScalarField& diffusivity);
    void setDiffusivity(const scalarField& slots);

    //- D = gamma |S| deltaCoeff
    scalar conductance(const label face) const { return gamma(face) * (*areaByDistance_)[face]; }

    //- `slots` holds the field in cells and ghosts
    void correctNonOrthogonality(const Field<Type>& slots, Gradients<Type>& gradients,
                                 bool alongPatches, Field<Type>& residual) const;

    //- Frees the diffusivity, until it is set again
    void release() { gamma_.clear(); }

private:
    using Slopes = typename Gradients<Type>::Values;

    scalar gamma(const label face) const { return gamma_.empty() ? uniformGamma_ : gamma_[face]; }

    void chooseDistances();
    void correctAlongPatch(const fvPatchField<Type>& patchField, const Slopes& slope,
                           Field<Type>& residual) const;

    const FaceMesh& faces_;
    const VolField& field_;
    const word term_;

    //- Diffusivity on the faces; empty when it is uniform
    scalarField gamma_;
    scalar uniformGamma_ = 0;
    const scalarField* areaByDistance_;
    scalarField orthogonalAreaByDistance_;
};

} // namespace collocated
} // namespace Foam
