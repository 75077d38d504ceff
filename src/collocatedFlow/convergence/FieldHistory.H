// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "scalarField.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- The iterates of one field, and what can be measured of their movement.
//  They are kept as count sketches (Charikar, Chen and Farach-Colton 2002): a few signed sums of
//  the cell values, which give the distance between any two iterates to about 10%.
class FieldHistory
{
public:
    //- Whether the solution may be zero. A field that nears zero is then measured against its peak.
    bool mayVanish = false;

    //- For a velocity that is driven but may stay at rest: the norm that the drive could bring.
    //  It counts as a peak.
    scalar possibleNorm = 0;

    //- Whether it is a scalar whose level means nothing, such as a temperature. It is then
    //  measured against its variation about its mean.
    bool byVariation = false;

    //- The norm of an update that the rounding of another field, or of the level, can cause
    scalar noise = 0;

    //- Whether the iterates are those of Anderson acceleration, which can pause
    bool accelerated = false;

    //- Records an iterate, and the true residual from which its update was made. Collective.
    template<class Type>
    void record(const UList<Type>& field, const scalar residual)
    {
        record(reinterpret_cast<const scalar*>(field.cdata()),
               field.size() * pTraits<Type>::nComponents, residual);
    }

    //- The number of updates so far, which is one less than that of the iterates
    label nUpdates() const { return label(history_.size()) - 1; }

    //- The L2 norm of the last iterate. The movements below are relative to it.
    scalar norm() const { return norm_; }

    //- The norm of the last iterate with its level
    scalar magnitude() const { return max(norm_, level_); }

    //- The last norm over the one before
    scalar growth() const { return nUpdates() > 0 ? norm_ / previousNorm_ : 1; }

    //- The residual that was recorded so many iterations ago; zero if there is none
    scalar residual(const label ago = 0) const { return history_.empty() ? 0 : at(ago).residual; }

    //- The distance from the iterate of so many iterations ago to the last one
    scalar movement(const label ago) const { return distance(ago, 0) / norm_; }

    //- The last update. GREAT before the first.
    scalar recentChange() const { return nUpdates() < 1 ? GREAT : at(0).update / norm_; }

    //- The movement in an iteration, over the last tenth of the history
    scalar rate() const;

    //- The furthest that an iterate of the last `window` iterations lies from the last one
    scalar excursion(label window) const;
    scalar recentExcursion() const { return nUpdates() < 1 ? GREAT : excursion(recentWindow()); }

    //- The movement in an iteration, from the mean of one window of iterates to that of the last
    scalar drift(label window) const;

    //- The sum of the last `window` updates, or residuals, over the sum of those before
    scalar updateDecay(const label window) const { return decay(window, &Iterate::update); }
    scalar residualDecay(const label window) const { return decay(window, &Iterate::residual); }

    //- Whether the last `window` updates cancel each other, but for this fraction of their path
    bool updatesCancel(label window, scalar fraction = 0.4) const;

    //- Whether the last update is no more than rounding can cause
    bool atRoundOff() const;

    //- Whether the field has stopped changing: it oscillates by less than `amplitude` with no more
    //  decay, or moves by less than `roundOff` in all
    bool hasStopped(scalar amplitude, scalar roundOff) const;

    //- Whether the field has fallen to a negligible fraction of its peak
    bool hasVanished() const;

    //- Whether a velocity grows steadily towards its possibleNorm, as when rest is unstable
    bool isLeavingRest() const;

    //- Whether the updates and the residual have stopped falling, short of round-off
    bool plateau() const;

    //- Whether it has long been on a plateau, oscillating about a fixed state. Slow oscillations
    //  count only after `flowThrough` iterations, as eddies that leave the domain cause them too.
    bool isLimitCycle(scalar flowThrough) const;
    static const label iterationsForLimitCycle = 100;

    //- Whether it oscillates on a plateau, with updates that neither decay nor grow
    bool oscillates() const;

private:
    struct Iterate
    {
        scalarField sketch;
        scalar update;
        scalar residual;
    };

    void record(const scalar* values, label n, scalar residual);

    scalar vanishingNorm() const;
    const Iterate& at(const label ago) const { return history_.rbegin()[ago]; }
    scalar distance(label fromAgo, label toAgo) const;
    scalar decay(label window, scalar Iterate::*quantity) const;
    label recentWindow() const { return min(max(nUpdates() / 4, label(20)), nUpdates()); }

    std::vector<Iterate> history_;
    //- The mean of the first iterate, which is subtracted from each value; or zero
    scalar datum_ = 0;
    scalar level_ = 0;
    scalar norm_ = 0;
    scalar previousNorm_ = 0;
    scalar largestNorm_ = 0;
};

} // namespace collocated
} // namespace Foam
