// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ConvectionScheme.H"
#include "CorrectionSystem.H"
#include "Diffusion.H"
#include "Flow.H"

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
    DeferredConvection(const Flow& flow, const VolField& field, const Field<Type>& slots,
                       const Diffusion<Type>& diffusion)
        : flow_(flow), faces_(flow.faces), field_(field), slots_(slots), diffusion_(diffusion)
    {
    }

    //- Adds it to the residual of a system whose matrix is set. `scheme` was read from `entry`.
    void addTo(CorrectionSystem<Type>& system, const ConvectionScheme& scheme, ITstream& entry,
               Gradients<Type>& gradients);

private:
    void addWeights(CorrectionSystem<Type>& system, const scalarField& weight) const;
    void addSkewCorrected(CorrectionSystem<Type>& system, const SkewCorrection<Type>& skew) const;
    void addLinearUpwind(Field<Type>& residual,
                         const typename Gradients<Type>::Values& slope) const;

    //- False if it is left to OpenFOAM
    bool addLimitedLinear(CorrectionSystem<Type>& system, scalar coefficient,
                          Gradients<Type>& gradients);

    void addByOpenFoam(CorrectionSystem<Type>& system, ITstream& interpolationEntry);

    const Flow& flow_;
    const FaceMesh& faces_;
    const VolField& field_;
    const Field<Type>& slots_;
    const Diffusion<Type>& diffusion_;

    LimiterRelaxation::Memory lastWeight_;
};

} // namespace collocated
} // namespace Foam
