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

// Steps shrink only where they keep turning back (Kesten 1958, Ann. Math. Stat. 29, 41)
void Steadying::apply(scalar* values, const label n, Memory& memory) const
{
    const scalar leastJump = 0.05;
    const scalar recovery = 1.005;
    for (auto i = label(memory.size()); i < n; ++i)
    {
        memory.push_back({values[i], 1});
    }
    for (label i = 0; i < n; ++i)
    {
        Past& past = memory[i];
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
