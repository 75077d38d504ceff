// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ConvectionScheme.H"
#include "FaceValues.H"
#include "Flow.H"
#include "processorTuning.H"

namespace Foam
{
namespace collocated
{

//- What a convection scheme has beyond the monotone matrix: its deferred correction
template<class Type>
class DeferredConvection
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;

    //- `slots` holds the field in cells and ghosts
    DeferredConvection(const Flow& flow, const VolField& field, const Field<Type>& slots)
        : flow_(flow), faces_(flow.faces), field_(field), slots_(slots)
    {
    }

    //- Makes outflow() ready, and adds the terms that it lacks to the residual.
    //  `scheme` was read from `entry`.
    void prepare(const ConvectionScheme& scheme, ITstream& entry, Gradients<Type>& gradients,
                 Field<Type>& residual);

    bool actsOnFaces() const { return method_ != Method::nothing; }

    void prefetchFor(const label slot) const
    {
        if (method_ != Method::nothing && method_ != Method::weights)
        {
            prefetch(slope_ + slot, faces_.cellCentres() + min(slot, faces_.nCells));
        }
    }

    //- Through a two-sided face. `matrixCoeff` is what convection adds to the owner's a_N.
    Type outflow(const FaceValues<Type>& face, const scalar matrixCoeff) const
    {
        const auto byWeight = [&](const scalar weight)
        { return (matrixCoeff + (1 - weight) * face.flux) * face.change; };
        switch (method_)
        {
        case Method::weights:
            return byWeight((*weights_)[face.index]);
        case Method::limitedLinear:
            return byWeight(limitedLinearWeight(face));
        case Method::linearUpwind:
            return face.flux * upwindExtrapolation(face);
        case Method::linearUpwindV:
            return face.flux * limitedAlongChange(upwindExtrapolation(face), face);
        default:
            return Zero;
        }
    }

    //- Whether a face takes its value from its two cells, with any explicit correction added
    bool hasWeights() const
    {
        return method_ == Method::weights || method_ == Method::limitedLinear;
    }

    //- The weight of the face's owner, in a scheme that interpolates between the face's two cells
    scalar weight(const FaceValues<Type>& face) const
    {
        return method_ == Method::weights ? (*weights_)[face.index] : limitedLinearWeight(face);
    }

    //- Frees what prepare() has stored
    void release() { ownWeights_.clear(); }

private:
    enum class Method
    {
        nothing,
        weights,
        limitedLinear,
        linearUpwind,
        linearUpwindV
    };

    //- From the upwind cell's centre to the face's
    Type upwindExtrapolation(const FaceValues<Type>& face) const
    {
        const label upwind = face.upwind();
        if (upwind < faces_.nCells)
        {
            return faces_.toFace(upwind, face.index) & slope_[upwind];
        }
        const vector across = faces_.alignedArea()[face.index] / faces_.areaByDistance[face.index];
        return (faces_.centreToFace(face.index) - across) & slope_[upwind];
    }

    static scalar dot(const scalar a, const scalar b) { return a * b; }
    static scalar dot(const vector& a, const vector& b) { return a & b; }

    //- Shortened to what linear interpolation gives in the same direction
    static Type limitedAlongChange(const Type& extrapolation, const FaceValues<Type>& face)
    {
        const Type linear = (scalar(face.leavesOwner()) - face.weight) * face.change;
        const scalar share = dot(extrapolation, linear) / (magSqr(extrapolation) + VSMALL);
        return clamped(share, 0, 1) * extrapolation;
    }

    //- The limiter is 2 r/coefficient, within 0 and 1, with r = 2 d.grad_upwind/(difference) - 1
    scalar limitedLinearWeight(const FaceValues<Type>& face) const
    {
        const scalar upwindRise =
            component(faces_.alignedArea()[face.index] & slope_[face.upwind()], 0);
        const scalar rise = faces_.areaByDistance[face.index] * component(face.change, 0);
        const scalar r = rise != 0 ? 2 * upwindRise / rise - 1 : 1;
        const scalar limiter = clamped(limiterSlope_ * r, 0, 1);
        return limiter * face.weight + (1 - limiter) * scalar(face.leavesOwner());
    }

    void prepareLimitedLinear(scalar coefficient, Gradients<Type>& gradients);
    void prepareByOpenFoam(ITstream& interpolationEntry, Field<Type>& residual);
    void keepWeights();
    void recallWeights();
    void useRelaxedWeights();

    const Flow& flow_;
    const FaceMesh& faces_;
    const VolField& field_;
    const Field<Type>& slots_;

    Method method_ = Method::nothing;
    const scalarField* weights_ = nullptr;
    const typename Gradients<Type>::Gradient* slope_ = nullptr;
    scalar limiterSlope_ = 0;

    scalarField ownWeights_;

    //- Those weights between upwind at 0 and linear at 1, which holds if the flux reverses
    scalarField linearShares_;
    const bool mayFreeze_ = flow_.plan.marches(field_.name());

    LimiterRelaxation::Memory lastWeights_;
};

} // namespace collocated
} // namespace Foam
