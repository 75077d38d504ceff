// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "scalarField.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- No smaller relative error is stated, as the updates are then mostly round-off
const scalar leastError = 1e-11;

//- The iterates of one field, from which it estimates the field's distance from convergence.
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

    //- Is subtracted from each value
    scalar datum = 0;

    //- The norm of an update that the rounding of another field, or of the datum, can cause
    scalar noise = 0;

    //- Whether the iterates are those of Anderson acceleration, which can pause
    bool accelerated = false;

    //- Records an iterate, and the true residual from which its update was made
    template<class Type>
    void record(const UList<Type>& field, const scalar residual)
    {
        record(reinterpret_cast<const scalar*>(field.cdata()),
               field.size() * pTraits<Type>::nComponents, residual);
    }

    label size() const { return label(history_.size()); }

    //- The L2 norm of the last iterate
    scalar norm() const { return norm_; }

    //- The last that was recorded; zero if there is none
    scalar lastResidual() const { return history_.empty() ? 0 : history_.back().residual; }

    //- The last norm over the one before
    scalar growth() const { return last() > 0 ? norm_ / previousNorm_ : 1; }

    //- Relative to the field, in the L2 norm. GREAT while there is no sign of convergence.
    scalar error() const;

    //- The same from the updates of the long window alone: less cautious, and less noisy. GREAT for
    //  an accelerated iteration, whose updates alone say too little.
    scalar errorByTrend() const;

    //- The error that goes with the last residual, judging by this share of the history
    scalar errorByResidual(scalar share) const;

    //- Its recent movement in an iteration, relative to itself
    scalar rate() const;

    //- An upper estimate, which allows for a slow mode hidden behind faster ones: the field may go
    //  on at its present rate for `horizon` iterations. With `acceptsLimitCycle`, it is the
    //  amplitude of a field that only oscillates.
    scalar upperError(scalar error, scalar horizon, bool acceptsLimitCycle) const;

    //- The absolute error of a functional of the field, from its last values, one an iteration,
    //  and the field's own error
    scalar errorOf(const std::vector<scalar>& values, scalar remaining) const;

    //- How far the field would drift in so many iterations at its recent rate, relative to itself
    scalar driftOver(scalar horizon) const;

    //- Whether the field has stopped changing: it oscillates by less than `amplitude` with no more
    //  decay, or moves by less than `roundOff` in all
    bool hasStopped(scalar amplitude, scalar roundOff) const;

    //- Whether the field has fallen to a negligible fraction of its peak
    bool hasVanished() const;

    //- Whether such a velocity is growing in one direction, as when a state of rest is unstable
    bool isLeavingRest() const;

    //- Whether the updates and the residual have stopped falling, short of round-off
    bool plateau() const;

    //- Whether it has long been on a plateau, oscillating about a fixed state. Slow oscillations
    //  count only after `flowThrough` iterations, as eddies that leave the domain cause them too.
    bool isLimitCycle(scalar flowThrough) const;
    static const label iterationsForLimitCycle = 100;

    //- Whether it oscillates on a plateau, with updates that neither decay nor grow
    bool oscillates() const;

    //- The last update, relative to the field. GREAT before the first.
    scalar recentChange() const;

    //- The furthest that a recent iterate lies from the last one, relative to the field
    scalar recentExcursion() const { return last() < 1 ? GREAT : excursion(recentWindow()); }

private:
    struct Iterate
    {
        scalarField sketch;
        scalar update;
        scalar residual;
    };

    void record(const scalar* values, label n, scalar residual);

    label last() const { return label(history_.size()) - 1; }
    scalar distance(label from, label to) const;

    //- The factor by which the last `window` iterations fall short of the ones before
    scalar decay(label window, scalar Iterate::*quantity) const;

    label recentWindow() const { return min(max(last() / 4, label(20)), last()); }
    scalar excursion(label window) const;

    //- The movement in an iteration, from the mean of one window to that of the last
    scalar drift(label window) const;

    //- Whether the updates of the window cancel each other, but for this fraction
    bool updatesCancel(label window, scalar fraction = 0.4) const;

    bool atRoundOff() const;

    std::vector<Iterate> history_;
    scalar norm_ = 0;
    scalar previousNorm_ = 0;
    scalar largestNorm_ = 0;
};

} // namespace collocated
} // namespace Foam
