// SPDX-License-Identifier: GPL-3.0-or-later

#include "LimiterRelaxation.H"

namespace Foam
{
namespace collocated
{

void LimiterRelaxation::setFactor(const scalar factor)
{
    period_ += !active() && factor < 1;
    factor_ = factor;
}

void LimiterRelaxation::freezeAfter(const label nAdded)
{
    nAdded_ = nAdded;
    if (!blendsAreFrozen())
    {
        frozenBlends_.clear();
    }
}

void LimiterRelaxation::applyToBlend(scalarField& fractions, const PatchOfField& patch) const
{
    if (blendsAreFrozen())
    {
        fractions = frozenBlends_.insert({patch, fractions}).first->second;
        return;
    }
    apply(fractions, ofPatches_[patch]);
}

// The gain falls only where the changes keep reversing (Kesten 1958, Ann. Math. Stat. 29, 41)
void LimiterRelaxation::apply(scalar* values, const label n, Memory& memory) const
{
    const scalar leastJump = 0.05;
    const scalar recovery = 1.005;
    if (memory.period != period_)
    {
        memory.coefficients.clear();
        memory.period = period_;
    }
    for (auto i = label(memory.coefficients.size()); i < n; ++i)
    {
        memory.coefficients.push_back({values[i], 1});
    }
    scalar largestValue = ROOTVSMALL;
    scalar largestLag = 0;
    for (label i = 0; i < n; ++i)
    {
        Memory::Coefficient& relaxed = memory.coefficients[i];
        const scalar change = values[i] - relaxed.value;
        const scalar size = max(mag(values[i]), mag(relaxed.value));
        const bool reverses = change * relaxed.gain < 0 && mag(change) > leastJump * size;
        const scalar gain = min((reverses ? 0.5 : recovery) * mag(relaxed.gain), scalar(1));
        relaxed.gain = std::copysign(gain, change);
        relaxed.value += factor_ * gain * change;

        largestValue = max(largestValue, size);
        largestLag = max(largestLag, mag(values[i] - relaxed.value));
        values[i] = relaxed.value;
    }
    departure_ = max(departure_, largestLag / largestValue);
}

} // namespace collocated
} // namespace Foam
