// SPDX-License-Identifier: GPL-3.0-or-later

#include "Fallback.H"

namespace Foam
{
namespace collocated
{

void Fallback::noteResidual(const scalar residual)
{
    residualNow_ = residual;
    // From rest, the first residual is small and says nothing of what is to come
    const label nCounted = handedOver_ ? 1 : 2;
    if (residualsSince_++ < nCounted)
    {
        residualThen_ = max(residualThen_, residual);
    }
}

void Fallback::keepProgress()
{
    const scalar longWay = 0.01;
    if (steady_ && residualNow_ < longWay * residualThen_)
    {
        handedOver_.reset(new FieldSnapshot(mesh_));
        residualThen_ = residualNow_;
    }
}

void Fallback::prepare()
{
    if (!inSpell_ && !(residualNow_ < 0.5 * residualThen_) && steady_)
    {
        dropCoupledSteps();
    }
    inSpell_ = true;
}

void Fallback::dropCoupledSteps()
{
    if (handedOver_)
    {
        handedOver_->restore();
    }
    else
    {
        start_.restore();
    }
}

void Fallback::endSpell()
{
    inSpell_ = false;
    handedOver_.reset(new FieldSnapshot(mesh_));
    residualThen_ = 0;
    residualsSince_ = 0;
}

} // namespace collocated
} // namespace Foam
