// SPDX-License-Identifier: GPL-3.0-or-later

#include "DeferredConvection.H"

#include "faceBalance.H"
#include "surfaceInterpolationScheme.H"

namespace Foam
{
namespace collocated
{

// Of a vector, OpenFOAM limits the square
template<>
bool DeferredConvection<vector>::addLimitedLinear(CorrectionSystem<vector>&, scalar,
                                                  Gradients<vector>&)
{
    return false;
}

// The limiter is 2 r/coefficient, within 0 and 1, with r = 2 d.grad_upwind/(difference) - 1
template<>
bool DeferredConvection<scalar>::addLimitedLinear(CorrectionSystem<scalar>& system,
                                                  const scalar coefficient,
                                                  Gradients<scalar>& gradients)
{
    // OpenFOAM guards a coefficient near zero, and refuses one out of range
    if (coefficient < 0.01 || coefficient > 1)
    {
        return false;
    }
    const scalarField& flux = flow_.flux();
    const vectorField& aligned = faces_.alignedArea();
    const vectorField& slope = gradients.usual();
    scalarField weight(faces_.nTwoSided);
    forAll(weight, face)
    {
        const label own = faces_.owner[face];
        const label nei = faces_.neighbour[face];
        const scalar upwindRise = aligned[face] & slope[flux[face] > 0 ? own : nei];
        const scalar rise = faces_.areaByDistance[face] * (slots_[nei] - slots_[own]);
        const scalar r = rise != 0 ? 2 * upwindRise / rise - 1 : 1;
        const scalar limiter = min(max(2 / coefficient * r, scalar(0)), scalar(1));
        weight[face] = limiter * faces_.weight[face] + (1 - limiter) * pos0(flux[face]);
    }
    flow_.limiterRelaxation().apply(weight, lastWeight_);
    addWeights(system, weight);
    return true;
}

template<class Type>
void DeferredConvection<Type>::addTo(CorrectionSystem<Type>& system, const ConvectionScheme& scheme,
                                     ITstream& entry, Gradients<Type>& gradients)
{
    if (scheme.deferred == ConvectionScheme::Deferred::linear)
    {
        addWeights(system, faces_.weight);
    }
    else if (scheme.deferred == ConvectionScheme::Deferred::linearUpwind)
    {
        addLinearUpwind(system.residual, gradients.by(scheme.gradientName));
    }
    else if (scheme.deferred == ConvectionScheme::Deferred::skewCorrected)
    {
        addSkewCorrected(system, gradients.skewCorrection());
    }
    else if (scheme.deferred == ConvectionScheme::Deferred::general)
    {
        const bool added = addLimitedLinear(system, scheme.limitedLinear, gradients);
        if (!added)
        {
            entry.tokenIndex() = scheme.bounded ? 2 : 1;
            addByOpenFoam(system, entry);
        }
    }
}

template<class Type>
void DeferredConvection<Type>::addSkewCorrected(CorrectionSystem<Type>& system,
                                                const SkewCorrection<Type>& skew) const
{
    addWeights(system, faces_.weight);
    const Field<Type> carried(flow_.flux() * skew.atFaces(field_));
    addAllFaceFluxes(faces_, system.residual, [&](const label face) { return carried[face]; });
}

template<class Type>
void DeferredConvection<Type>::addWeights(CorrectionSystem<Type>& system,
                                          const scalarField& weight) const
{
    const scalarField& flux = flow_.flux();
    addFaceFluxes(faces_, system.residual,
                  [&](const label face)
                  {
                      const scalar ownerCoeff =
                          diffusion_.conductance(face) - (1 - weight[face]) * flux[face];
                      return (system.neighbourCoeffs[2 * face] - ownerCoeff)
                             * (slots_[faces_.neighbour[face]] - slots_[faces_.owner[face]]);
                  });
}

template<class Type>
void DeferredConvection<Type>::addLinearUpwind(Field<Type>& residual,
                                               const typename Gradients<Type>::Values& slope) const
{
    const scalarField& flux = flow_.flux();
    const vectorField& toFace = faces_.centreToFace();
    const vectorField& aligned = faces_.alignedArea();
    addFaceFluxes(
        faces_, residual,
        [&](const label face)
        {
            const scalar F = flux[face];
            return F > 0 ? (F * toFace[face]) & slope[faces_.owner[face]]
                         : (F * (toFace[face] - aligned[face] / faces_.areaByDistance[face]))
                               & slope[faces_.neighbour[face]];
        });
}

template<class Type>
void DeferredConvection<Type>::addByOpenFoam(CorrectionSystem<Type>& system,
                                             ITstream& interpolationEntry)
{
    const auto interpolation =
        surfaceInterpolationScheme<Type>::New(faces_.mesh, flow_.phi(), interpolationEntry);
    scalarField weight;
    faces_.gather(interpolation().weights(field_)(), weight);
    flow_.limiterRelaxation().apply(weight, lastWeight_);
    addWeights(system, weight);
    if (interpolation().corrected())
    {
        const scalarField& flux = flow_.flux();
        Field<Type> correction;
        faces_.gather(interpolation().correction(field_)(), correction);
        addFaceFluxes(faces_, system.residual,
                      [&](const label face) { return flux[face] * correction[face]; });
    }
}

template class DeferredConvection<scalar>;
template class DeferredConvection<vector>;

} // namespace collocated
} // namespace Foam
