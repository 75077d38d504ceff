// SPDX-License-Identifier: GPL-3.0-or-later

#include "FieldHistory.H"

#include "SubField.H"
#include "sumOverRanks.H"

#include <cstdint>

namespace Foam
{
namespace collocated
{

namespace
{

const int bucketBits = 7;

//- The oldest half of the history is dropped at this length
const std::size_t longestHistory = 8192;

//- Covers the noise of the sketch, and a slow mode that is still emerging
const scalar safety = 1.5;

//- A field that falls below this fraction of its peak is measured against that fraction
const scalar vanishingFraction = 1e-5;

//- Relative to the field, movements that rounding alone can make
const scalar roundOffExcursion = 1e-9;

//- A field that keeps moving by this fraction of its size is chaotic
const scalar chaoticExcursion = 0.3;

//- A few iterations, as after a restart, may not show the slowest mode yet
scalar marginForShortHistory(const label iterations)
{
    return 1 + pow4(6.0 / iterations);
}

//- A hash whose top bits look independent from one index to the next
std::uint64_t scramble(std::uint64_t index)
{
    index *= 0x9E3779B97F4A7C15ULL;
    return (index ^ (index >> 32)) * 0xD6E8FEB86659FD93ULL;
}

} // namespace

void FieldHistory::record(const scalar* values, const label n, const scalar residual)
{
    // Twice the buckets: the second half is subtracted, which gives each value a random sign
    const label nBuckets = 1 << bucketBits;
    scalarField sums(2 * nBuckets + 1, 0.0);
    const std::uint64_t start = std::uint64_t(UPstream::myProcNo() + 1) << 40;
    scalar normSqr = 0;
    for (label i = 0; i < n; ++i)
    {
        sums[label(scramble(start + i) >> (63 - bucketBits))] += values[i] - datum;
        normSqr += sqr(values[i] - datum);
    }
    sums.last() = normSqr;
    sumOverRanks(sums);
    previousNorm_ = norm_;
    const scalar norm = std::isfinite(sums.last()) ? std::sqrt(sums.last()) : VGREAT;
    largestNorm_ = max(mayVanish ? max(largestNorm_, norm) : 0, possibleNorm);
    norm_ = max(norm, vanishingFraction * largestNorm_) + ROOTVSMALL;

    if (history_.size() == longestHistory)
    {
        history_.erase(history_.begin(), history_.begin() + longestHistory / 2);
    }
    history_.push_back(
        {scalarField(SubField<scalar>(sums, nBuckets) - SubField<scalar>(sums, nBuckets, nBuckets)),
         0, residual});
    history_.back().update = last() > 0 ? distance(last() - 1, last()) : 0;
}

scalar FieldHistory::distance(const label from, const label to) const
{
    scalar total = 0;
    forAll(history_[to].sketch, i)
    {
        total += sqr(history_[to].sketch[i] - history_[from].sketch[i]);
    }
    return std::sqrt(total);
}

scalar FieldHistory::excursion(const label window) const
{
    scalar furthest = 0;
    for (label i = last() - window; i < last(); ++i)
    {
        furthest = max(furthest, distance(i, last()));
    }
    return furthest / norm_;
}

scalar FieldHistory::drift(const label window) const
{
    scalarField moved(history_.back().sketch.size(), 0.0);
    for (label i = last() - window + 1; i <= last(); ++i)
    {
        moved += history_[i].sketch - history_[i - window].sketch;
    }
    return std::sqrt(sumSqr(moved)) / (sqr(scalar(window)) * norm_);
}

bool FieldHistory::updatesCancel(const label window, const scalar fraction) const
{
    scalar path = 0;
    for (label i = last() - window + 1; i <= last(); ++i)
    {
        path += history_[i].update;
    }
    return excursion(window) * norm_ < fraction * path;
}

scalar FieldHistory::decay(const label window, scalar Iterate::*quantity) const
{
    scalar recent = 0;
    scalar earlier = 0;
    for (label i = 0; i < window; ++i)
    {
        recent += history_[last() - i].*quantity;
        earlier += history_[last() - window - i].*quantity;
    }
    return earlier > 0 ? recent / earlier : 1;
}

bool FieldHistory::atRoundOff() const
{
    return last() > 0 && history_.back().update <= max(1e-12 * norm_, noise)
           && (history_.back().residual < 1e-8 || hasVanished());
}

// If the error falls by q over a window, what remains is at most the distance moved in it times
// q/(1 - q), whether or not it oscillates. Short windows notice a slow mode taking over, and long
// ones bridge a pause. Updates can shrink just because a linear solve stalls, so the
// residual has to fall as well.
scalar FieldHistory::error() const
{
    if (atRoundOff())
    {
        return possibleNorm > 0 && hasVanished() ? 0 : history_.back().update / norm_;
    }
    const label shortest = 2;
    if (last() < 2 * shortest)
    {
        return GREAT;
    }

    const label longest = max(last() / 5, shortest);
    const scalar residualDecay = decay(longest, &Iterate::residual);
    scalar worst = 0;
    for (const label window : {longest, max(longest / 3, shortest)})
    {
        scalar q = decay(window, &Iterate::update);
        if (window == longest)
        {
            q = max(q, residualDecay);
        }
        else if (q >= 1)
        {
            // Within one period of an oscillation: use the long trend
            q = std::pow(decay(longest, &Iterate::update), scalar(window) / longest);
        }
        if (!(q < 1))
        {
            return GREAT;
        }
        worst = max(worst, distance(last() - window, last()) * q / (1 - q));
    }
    // In a pause the updates fall faster than the residual
    const scalar byResidual = accelerated ? 1.25 * errorByResidual(0.6) : 0;
    return min(marginForShortHistory(last()) * max(safety * worst / norm_, byResidual), GREAT);
}

scalar FieldHistory::errorByTrend() const
{
    const label window = last() / 5;
    const scalar q = window < 2 || accelerated ? 1 : decay(window, &Iterate::update);
    return q < 1 ? safety * distance(last() - window, last()) * q / ((1 - q) * norm_) : GREAT;
}

// The distance of earlier iterates from the last one shows how much error goes with a residual
scalar FieldHistory::errorByResidual(const scalar share) const
{
    if (last() < 1)
    {
        return GREAT;
    }
    const label nSamples = 8;
    const label span = max(label(share * last()), label(1)) - 1;
    scalar errorPerResidual = 0;
    for (label sample = 0; sample < nSamples; ++sample)
    {
        const label i = last() - sample * span / (nSamples - 1);
        if (history_[i].residual > 0)
        {
            errorPerResidual =
                max(errorPerResidual, distance(i - 1, last()) / history_[i].residual);
        }
    }
    if (errorPerResidual == 0 && history_.back().residual > 0)
    {
        return GREAT;
    }
    // The last residual is that of the iterate before, and is taken to have fallen as it last did
    const scalar fall = min(decay(1, &Iterate::residual), scalar(1));
    return errorPerResidual * fall * history_.back().residual / norm_;
}

scalar FieldHistory::rate() const
{
    const label brief = max(last() / 10, label(1));
    return last() < 1 ? GREAT : distance(last() - brief, last()) / (brief * norm_);
}

scalar FieldHistory::upperError(const scalar error, const scalar horizon,
                                const bool acceptsLimitCycle) const
{
    if (last() < 1)
    {
        return GREAT;
    }
    const scalar converging = max(error, rate() * horizon);

    const label half = last() / 2;
    return acceptsLimitCycle && half >= 10 && updatesCancel(half)
               ? min(converging, max(excursion(half), drift(half / 2) * horizon))
               : converging;
}

// A functional is stationary at each of its extrema, so its own history says little. Its error is
// instead that of the field, times its observed sensitivity to the field.
scalar FieldHistory::errorOf(const std::vector<scalar>& values, const scalar remaining) const
{
    const label known = min(label(values.size()) - 1, last());
    if (known < 2 || !(remaining < GREAT))
    {
        return GREAT;
    }
    const auto changeOver = [&](const label steps)
    { return mag(values.back() - values.rbegin()[steps]); };

    const label nSamples = 12;
    const scalar furthest = max(0.6 * known, scalar(2));
    scalar sumSqr = 0;
    for (label i = 0; i < nSamples; ++i)
    {
        const auto steps = label(std::lround(1 + i * (std::floor(furthest) - 1) / (nSamples - 1)));
        sumSqr += sqr(changeOver(steps) / (distance(last() - steps, last()) / norm_ + SMALL));
    }
    scalar error = marginForShortHistory(known) * std::sqrt(sumSqr / nSamples) * remaining;

    // The functional may keep changing while the field pauses
    for (label steps = max(known / 8, label(1)); steps > 0; --steps)
    {
        error = max(error, 0.3 * changeOver(steps));
    }
    return error;
}

scalar FieldHistory::driftOver(const scalar horizon) const
{
    return last() < 1 ? 0 : drift(max(last() / 10, label(1))) * horizon;
}

bool FieldHistory::hasStopped(const scalar amplitude, const scalar roundOff) const
{
    const label window = recentWindow();
    if (window < 10 || recentChange() > amplitude)
    {
        return false;
    }
    return excursion(10) < roundOff
           || (window >= 20 && decay(window / 2, &Iterate::update) > 0.9
               && excursion(window) < amplitude && updatesCancel(window));
}

bool FieldHistory::hasVanished() const
{
    return largestNorm_ > 0 && norm_ <= vanishingFraction * largestNorm_ + ROOTVSMALL;
}

bool FieldHistory::isLeavingRest() const
{
    const label window = 10;
    return last() >= window && norm_ < possibleNorm && growth() >= 1 && !updatesCancel(window, 0.9)
           && decay(window / 2, &Iterate::update) > 0.9;
}

bool FieldHistory::plateau() const
{
    const label window = last() / 4;
    return window >= 10 && excursion(window) > roundOffExcursion
           && decay(window, &Iterate::residual) > 0.9 && decay(window, &Iterate::update) > 0.9;
}

bool FieldHistory::isLimitCycle(const scalar flowThrough) const
{
    const label window = last() / 4;
    if (last() < iterationsForLimitCycle || !plateau())
    {
        return false;
    }
    // The means of a chaotic flow never settle, but its path is far longer than its excursion
    if (window > flowThrough && excursion(window) > chaoticExcursion && updatesCancel(window, 0.2))
    {
        return true;
    }
    const bool stationary = drift(window / 2) * window < 0.3 * excursion(window);
    return stationary
           && (updatesCancel(window, 0.05) || (window > flowThrough && updatesCancel(window)));
}

bool FieldHistory::oscillates() const
{
    return plateau() && decay(last() / 4, &Iterate::update) < 1.25 && updatesCancel(last() / 2);
}

scalar FieldHistory::recentChange() const
{
    return last() < 1 ? GREAT : history_.back().update / norm_;
}

} // namespace collocated
} // namespace Foam
