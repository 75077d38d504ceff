// SPDX-License-Identifier: GPL-3.0-or-later

#include "DeferredConvection.H"

#include "faceBalance.H"
#include "surfaceInterpolationScheme.H"

namespace Foam
{
namespace collocated
{

template<class Type>
void DeferredConvection<Type>::prepare(const ConvectionScheme& scheme, ITstream& entry,
                                       Gradients<Type>& gradients, Field<Type>& residual)
{
    using Deferred = ConvectionScheme::Deferred;
    const bool isScalar = pTraits<Type>::rank == 0;
    method_ = Method::weights;
    weights_ = &faces_.weight;
    if (scheme.deferred == Deferred::nothing)
    {
        method_ = Method::nothing;
    }
    else if (scheme.deferred == Deferred::skewCorrected)
    {
        const Field<Type> carried(
            flow_.flux() * gradients.skewCorrection().atFaces(field_, gradients.exactIfLinear()));
        addAllFaceFluxes(faces_, residual, [&](const label face) { return carried[face]; });
    }
    else if (scheme.deferred == Deferred::linearUpwind && !(scheme.limitsAlongChange && isScalar))
    {
        method_ = scheme.limitsAlongChange ? Method::linearUpwindV : Method::linearUpwind;
        slope_ = gradients.by(scheme.gradientName).cdata();
    }
    // Of a vector, OpenFOAM limits the square. It guards a coefficient near zero, and refuses one
    // out of range.
    else if (isScalar && scheme.limitedLinear >= 0.01 && scheme.limitedLinear <= 1)
    {
        prepareLimitedLinear(scheme.limitedLinear, gradients);
    }
    else if (scheme.deferred != Deferred::linear)
    {
        entry.tokenIndex() = scheme.bounded ? 2 : 1;
        prepareByOpenFoam(entry, residual);
    }
}

template<class Type>
void DeferredConvection<Type>::prepareLimitedLinear(const scalar coefficient,
                                                    Gradients<Type>& gradients)
{
    method_ = Method::limitedLinear;
    limiterSlope_ = 2 / coefficient;
    slope_ = gradients.usual().cdata();

    // The weights are stored only when they are to be frozen, as that costs a pass over the faces
    const bool frozen = mayFreeze_ && flow_.limiterRelaxation().weightsAreFrozen();
    linearShares_.resize(frozen ? linearShares_.size() : 0);
    if (!linearShares_.empty())
    {
        recallWeights();
        useRelaxedWeights();
    }
    else if (frozen || flow_.limiterRelaxation().active())
    {
        const scalarField& flux = flow_.flux();
        ownWeights_.resize(faces_.nTwoSided);
        forAll(ownWeights_, face)
        {
            ownWeights_[face] = limitedLinearWeight({faces_, face, flux[face], 0, slots_});
        }
        keepWeights();
        useRelaxedWeights();
    }
}

template<class Type>
void DeferredConvection<Type>::prepareByOpenFoam(ITstream& interpolationEntry,
                                                 Field<Type>& residual)
{
    const auto interpolation =
        surfaceInterpolationScheme<Type>::New(faces_.mesh, flow_.phi(), interpolationEntry);
    if (flow_.limiterRelaxation().weightsAreFrozen() && !linearShares_.empty())
    {
        recallWeights();
    }
    else
    {
        faces_.gather(interpolation().weights(field_)(), ownWeights_);
        keepWeights();
    }
    useRelaxedWeights();
    if (interpolation().corrected())
    {
        const scalarField& flux = flow_.flux();
        Field<Type> correction;
        faces_.gather(interpolation().correction(field_)(), correction);
        addFaceFluxes(faces_, residual,
                      [&](const label face) { return flux[face] * correction[face]; });
    }
}

template<class Type>
void DeferredConvection<Type>::keepWeights()
{
    const scalarField& flux = flow_.flux();
    // One more, so that a rank with no faces recalls them when the others do
    linearShares_.resize(mayFreeze_ ? faces_.nTwoSided + 1 : 0);
    for (label face = 0; mayFreeze_ && face < faces_.nTwoSided; ++face)
    {
        const scalar upwind = pos0(flux[face]);
        const scalar linear = faces_.weight[face] - upwind;
        linearShares_[face] = linear == 0 ? 0 : (ownWeights_[face] - upwind) / linear;
    }
}

template<class Type>
void DeferredConvection<Type>::recallWeights()
{
    const scalarField& flux = flow_.flux();
    ownWeights_.resize(faces_.nTwoSided);
    forAll(ownWeights_, face)
    {
        const scalar upwind = pos0(flux[face]);
        ownWeights_[face] = upwind + linearShares_[face] * (faces_.weight[face] - upwind);
    }
}

template<class Type>
void DeferredConvection<Type>::useRelaxedWeights()
{
    flow_.limiterRelaxation().apply(ownWeights_, lastWeights_);
    method_ = Method::weights;
    weights_ = &ownWeights_;
}

template class DeferredConvection<scalar>;
template class DeferredConvection<vector>;

} // namespace collocated
} // namespace Foam
