// SPDX-License-Identifier: GPL-3.0-or-later

#include "FieldHistory.H"

#include "SubField.H"
#include "sumOverRanks.H"
#include "variation.H"

#include <cstdint>

namespace Foam
{
namespace collocated
{

namespace
{

//- A sketch has 2^bucketBits sums
const int bucketBits = 7;

//- The oldest half of the history is dropped at this length
const std::size_t longestHistory = 8192;

//- A field that falls below this fraction of its peak is measured against that fraction
const scalar vanishingFraction = 1e-5;

//- The same for a scalar that becomes uniform. Its peak is its furthest from its first mean.
const scalar uniformFraction = 1e-3;

//- Relative to the field, movements that rounding alone can make
const scalar roundOffExcursion = 1e-9;

//- A field that keeps moving by this fraction of its size is chaotic
const scalar chaoticExcursion = 0.3;

//- A hash whose top bits look independent from one index to the next
std::uint64_t scramble(std::uint64_t index)
{
    index *= 0x9E3779B97F4A7C15ULL;
    return (index ^ (index >> 32)) * 0xD6E8FEB86659FD93ULL;
}

} // namespace

void FieldHistory::record(const scalar* values, const label n, const scalar residual)
{
    // Each value goes into one of twice as many sums as a sketch has. The second half is subtracted
    // from the first, which gives each value a random sign.
    const label nBuckets = 1 << bucketBits;
    scalarField sums(2 * nBuckets + 2, 0.0);
    if (byVariation && history_.empty())
    {
        datum_ = gAverage(UList<scalar>(const_cast<scalar*>(values), n));
    }
    const std::uint64_t start = std::uint64_t(UPstream::myProcNo() + 1) << 40;
    scalar normSqr = 0;
    for (label i = 0; i < n; ++i)
    {
        sums[label(scramble(start + i) >> (63 - bucketBits))] += values[i] - datum_;
        normSqr += sqr(values[i] - datum_);
    }
    sums[2 * nBuckets] = n;
    sums.last() = normSqr;
    sumOverRanks(sums);

    previousNorm_ = norm_;
    const bool finite = std::isfinite(sums.last());
    scalar norm = finite ? std::sqrt(sums.last()) : VGREAT;
    largestNorm_ = max(mayVanish || byVariation ? max(largestNorm_, norm) : 0, possibleNorm);
    if (byVariation && finite)
    {
        const Variation variation(datum_, sum(SubField<scalar>(sums, 2 * nBuckets)), sums.last(),
                                  sums[2 * nBuckets]);
        norm = variation.scale();
        noise = variation.noise();
        level_ = variation.level;
    }
    norm_ = max(norm, vanishingNorm()) + ROOTVSMALL;

    if (history_.size() == longestHistory)
    {
        history_.erase(history_.begin(), history_.begin() + longestHistory / 2);
    }
    history_.push_back(
        {scalarField(SubField<scalar>(sums, nBuckets) - SubField<scalar>(sums, nBuckets, nBuckets)),
         0, residual});
    history_.back().update = nUpdates() > 0 ? distance(1, 0) : 0;
}

scalar FieldHistory::vanishingNorm() const
{
    return (byVariation ? uniformFraction : vanishingFraction) * largestNorm_;
}

scalar FieldHistory::distance(const label fromAgo, const label toAgo) const
{
    const scalarField& from = at(fromAgo).sketch;
    const scalarField& to = at(toAgo).sketch;
    scalar total = 0;
    forAll(to, i)
    {
        total += sqr(to[i] - from[i]);
    }
    return max(std::sqrt(total) - (byVariation ? noise : 0), scalar(0));
}

scalar FieldHistory::rate() const
{
    const label brief = max(nUpdates() / 10, label(1));
    return nUpdates() < 1 ? GREAT : movement(brief) / brief;
}

scalar FieldHistory::excursion(const label window) const
{
    scalar furthest = 0;
    for (label ago = 1; ago <= window; ++ago)
    {
        furthest = max(furthest, movement(ago));
    }
    return furthest;
}

scalar FieldHistory::drift(const label window) const
{
    scalarField moved(at(0).sketch.size(), 0.0);
    for (label ago = 0; ago < window; ++ago)
    {
        moved += at(ago).sketch - at(ago + window).sketch;
    }
    return std::sqrt(sumSqr(moved)) / (sqr(scalar(window)) * norm_);
}

bool FieldHistory::updatesCancel(const label window, const scalar fraction) const
{
    scalar path = 0;
    for (label ago = 0; ago < window; ++ago)
    {
        path += at(ago).update;
    }
    return excursion(window) * norm_ < fraction * path;
}

scalar FieldHistory::decay(const label window, scalar Iterate::*quantity) const
{
    scalar recent = 0;
    scalar earlier = 0;
    for (label ago = 0; ago < window; ++ago)
    {
        recent += at(ago).*quantity;
        earlier += at(ago + window).*quantity;
    }
    return earlier > 0 ? recent / earlier : 1;
}

bool FieldHistory::atRoundOff() const
{
    return nUpdates() > 0 && at(0).update <= max(1e-12 * norm_, noise)
           && (residual() < 1e-8 || hasVanished());
}

bool FieldHistory::hasStopped(const scalar amplitude, const scalar roundOff) const
{
    const label window = recentWindow();
    if (window < 10 || recentChange() > amplitude)
    {
        return false;
    }
    return excursion(10) < roundOff
           || (window >= 20 && updateDecay(window / 2) > 0.9 && excursion(window) < amplitude
               && updatesCancel(window));
}

bool FieldHistory::hasVanished() const
{
    return largestNorm_ > 0 && norm_ <= vanishingNorm() + ROOTVSMALL;
}

bool FieldHistory::isLeavingRest() const
{
    const label window = 10;
    return nUpdates() >= window && norm_ < possibleNorm && growth() >= 1
           && !updatesCancel(window, 0.9) && updateDecay(window / 2) > 0.9;
}

bool FieldHistory::plateau() const
{
    const label window = nUpdates() / 4;
    return window >= 10 && excursion(window) > roundOffExcursion && residualDecay(window) > 0.9
           && updateDecay(window) > 0.9;
}

bool FieldHistory::isLimitCycle(const scalar flowThrough) const
{
    const label window = nUpdates() / 4;
    if (nUpdates() < iterationsForLimitCycle || !plateau())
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
    return plateau() && updateDecay(nUpdates() / 4) < 1.25 && updatesCancel(nUpdates() / 2);
}

} // namespace collocated
} // namespace Foam
