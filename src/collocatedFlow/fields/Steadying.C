// SPDX-License-Identifier: GPL-3.0-or-later

#include "Steadying.H"

namespace Foam
{
namespace collocated
{

bool Steadying::tighten(const scalar movement)
{
    // In a flow that really moves, an old limiter would be a wrong one
    const scalar largestMovement = 0.03;
    const scalar leastShare = 0.05;
    const bool possible = movement < largestMovement && share_ > leastShare;
    share_ *= possible ? 0.25 : 1;
    return possible;
}

void Steadying::release()
{
    share_ = 1;
    ++releases_;
}

bool Steadying::releaseIfHarmful(const scalar residual)
{
    const scalar harmfulGrowth = 4;
    const scalar fading = 0.95;
    if (!active())
    {
        usualResidual_ = max(residual, fading * usualResidual_);
        return false;
    }
    const bool harmful = residual > harmfulGrowth * usualResidual_;
    if (harmful)
    {
        release();
    }
    return harmful;
}

// Steps shrink only where they keep turning back (Kesten 1958, Ann. Math. Stat. 29, 41)
void Steadying::apply(scalar* values, const label n, Memory& memory) const
{
    const scalar leastJump = 0.05;
    const scalar recovery = 1.005;
    if (memory.releases != releases_)
    {
        memory.pasts.clear();
        memory.releases = releases_;
    }
    for (auto i = label(memory.pasts.size()); i < n; ++i)
    {
        memory.pasts.push_back({values[i], 1});
    }
    for (label i = 0; i < n; ++i)
    {
        Past& past = memory.pasts[i];
        const scalar change = values[i] - past.value;
        const bool jumpsBack = change * past.pace < 0
                               && mag(change) > leastJump * max(mag(values[i]), mag(past.value));
        const scalar pace = min((jumpsBack ? 0.5 : recovery) * mag(past.pace), scalar(1));
        past.pace = std::copysign(pace, change);
        values[i] = past.value += share_ * pace * change;
    }
}

} // namespace collocated
} // namespace Foam
