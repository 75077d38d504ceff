// SPDX-License-Identifier: GPL-3.0-or-later

#include "Fallback.H"

namespace Foam
{
namespace collocated
{

Simple::Factors Fallback::factors(const fvMesh& mesh)
{
    const Simple::Factors own = Simple::factorsOfCase(mesh);
    const bool workable = own.velocity > 0 && own.velocity < 1 && own.pressure > 0
                          && (own.consistent ? own.pressure <= 1 : own.pressure < 1);
    const Simple::Factors cautiousSimplec{0.7, 0.8, true};
    return workable ? own : cautiousSimplec;
}

void Fallback::noteResidual(const scalar residual)
{
    // From rest, the first residual is small and says nothing of what is to come
    const label nCounted = handedOver_ ? 1 : 2;
    if (residualsSince_++ < nCounted)
    {
        residualThen_ = max(residualThen_, residual);
    }
}

void Fallback::iterate(const scalar residual)
{
    if (!inSpell_ && !(residual < 0.5 * residualThen_) && equations_.momentum.timeScheme.steady())
    {
        dropCoupledSteps();
    }
    inSpell_ = true;
    simple_.iterate();
}

void Fallback::dropCoupledSteps()
{
    if (handedOver_)
    {
        handedOver_->restore();
        equations_.flow.loadFlux();
    }
    else
    {
        start_.restore();
    }
}

void Fallback::endSpell()
{
    inSpell_ = false;
    handedOver_.reset(new FieldSnapshot(equations_.flow.mesh));
    residualThen_ = 0;
    residualsSince_ = 0;
}

} // namespace collocated
} // namespace Foam
