// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceValues.H"
#include "Gradients.H"
#include "processorTuning.H"

namespace Foam
{
namespace collocated
{

//- S . dev2(T(grad U))
inline vector transposedTraction(const tensor& gradU, const vector& S)
{
    return (gradU & S) - (2.0 / 3.0) * tr(gradU) * S;
}

//- The gradient of a scalar has no transpose
inline scalar transposedTraction(const vector&, const vector&)
{
    return 0;
}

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

    //- The flux then has the transposed gradient too, as a viscous stress does
    void setViscosity(const volScalarField& viscosity);

    scalar gamma(const label face) const
    {
        return !onFaces_.empty()   ? onFaces_[face]
               : !inSlots_.empty() ? faces_.interpolate(inSlots_, face)
                                   : uniformGamma_;
    }

    //- D = gamma |S| deltaCoeff
    scalar conductance(const label face) const { return gamma(face) * (*areaByDistance_)[face]; }

    //- Makes outflow() ready, and adds the explicit terms that it lacks to the residual.
    //  BoundaryTreatment explains `refined`.
    void prepare(Gradients<Type>& gradients, bool refined, Field<Type>& residual);

    bool actsOnFaces() const { return correctionLimit_ > 0 || transposed_; }

    void prefetchFor(const label slot) const
    {
        if (!inSlots_.empty())
        {
            prefetch(&inSlots_[slot]);
        }
        if (actsOnFaces())
        {
            prefetch(slope_ + slot);
        }
    }

    //- The explicit flux through a two-sided face
    Type outflow(const FaceValues<Type>& face) const
    {
        Type sum(Zero);
        if (correctionLimit_ > 0)
        {
            sum += face.gamma * nonOrthogonalCorrection(face);
        }
        if (transposed_)
        {
            const scalar ofOwner = face.weight * inSlots_[face.owner];
            const scalar ofNeighbour = (1 - face.weight) * inSlots_[face.neighbour];
            const vector& S = faces_.area[face.index];
            sum -= ofOwner * transposedTraction(slope_[face.owner], S)
                   + ofNeighbour * transposedTraction(slope_[face.neighbour], S);
        }
        return sum;
    }

    //- Frees the diffusivity, until it is set again
    void release();

private:
    using Slopes = typename Gradients<Type>::Values;

    Type nonOrthogonalCorrection(const FaceValues<Type>& face) const
    {
        const vector& S = faces_.area[face.index];
        const vector sideways = faces_.alignedArea()[face.index] - S;
        const Type correction = face.weight * (sideways & slope_[face.owner])
                                + (1 - face.weight) * (sideways & slope_[face.neighbour]);
        if (correctionLimit_ >= 1)
        {
            return correction;
        }
        const scalar twoPoint = faces_.areaByDistance[face.index] * mag(face.change);
        const scalar room =
            correctionLimit_ * twoPoint
            / ((1 - correctionLimit_) * mag(correction) + SMALL * mag(S) + ROOTVSMALL);
        return clamped(room, 0, 1) * correction;
    }

    bool interpolatesLinearly() const;
    void chooseDistances();
    void correctAlongPatch(const fvPatchField<Type>& patchField, Field<Type>& residual) const;
    void addTransposedStress(label patchi, const Slopes& onPatch, Field<Type>& residual) const;

    const FaceMesh& faces_;
    const VolField& field_;
    const word term_;

    //- The diffusivity is on the faces only if its interpolation is not linear
    scalarField onFaces_;
    scalarField inSlots_;
    scalar uniformGamma_ = 0;
    const scalarField* areaByDistance_;
    scalarField orthogonalAreaByDistance_;

    //- The coefficient of `limited`: 1 for `corrected`, and 0 if outflow() has no correction
    scalar correctionLimit_ = 0;
    bool transposed_ = false;
    const typename Gradients<Type>::Gradient* slope_ = nullptr;
};

} // namespace collocated
} // namespace Foam
