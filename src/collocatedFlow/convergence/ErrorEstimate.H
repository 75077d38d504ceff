// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "scalarField.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- How an iteration goes round and round: within a few steps, or by many
enum class Circles
{
    none,
    tight,
    wide
};

//- A field that keeps straying by this share of its size holds nothing of its steady state
const scalar chaoticExcursion = 0.3;

//- One that strays by less than this counts as steady, once no remedy has calmed it, as when a
//  limiter keeps switching
const scalar incurableJitter = 5e-5;

//- Estimates how far a field is from convergence, from the history of its updates.
//  The history is kept as count sketches (Charikar, Chen and Farach-Colton 2002): a few
//  signed sums of the cell values, which give the distance between any two iterates to about 10%.
class ErrorEstimate
{
public:
    //- Whether zero may be the answer. A field that nears it is then measured against its past.
    bool mayVanish = false;

    //- Records an iterate, and the true residual from which its update was made
    template<class Type>
    void record(const UList<Type>& field, const scalar residual)
    {
        record(reinterpret_cast<const scalar*>(field.cdata()),
               field.size() * pTraits<Type>::nComponents, residual);
    }

    //- Relative to the field, in the L2 norm. GREAT while there is no sign of convergence.
    scalar error() const;

    //- As error(), but wary of a slow mode that hides behind faster ones: the field may go on at
    //  its present pace for `horizon` iterations. One that only jitters is off by its jitter.
    scalar waryError(scalar horizon) const;

    //- The absolute error of a number that goes with the field, from its last values, one an
    //  iteration
    scalar errorOf(const std::vector<scalar>& values) const;

    //- How far the field would drift in so many iterations at its recent pace, relative to itself
    scalar driftOver(scalar horizon) const;

    //- Whether the field has stopped for good: it jitters by less than `jitter` and no longer calms
    //  down, or moves by less than `creep` in all
    bool hasStopped(scalar jitter, scalar creep) const;

    //- Whether the field has fallen to a vanishing share of the size that it once had
    bool hasVanished() const;

    //- Whether the updates and the residual have stopped falling, short of round-off
    bool plateau() const;

    //- Whether it has long been on a plateau, going round and round in one place. Wide circles
    //  count only after a `passage` of iterations, as eddies on their way out make them too.
    Circles circles(scalar passage) const;

    //- Whether it stays in one place on a plateau, with steps that neither die out nor grow
    bool goesRound() const;

    //- The recent change over an iteration, relative to the field
    scalar recentChange() const;

    //- The furthest that a recent iterate lies from the last one, relative to the field
    scalar recentExcursion() const { return excursion(recentWindow()); }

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

    //- Whether the updates of the window have undone each other, but for this share
    bool jitters(label window, scalar share = 0.4) const;

    bool atRoundOff() const;

    std::vector<Iterate> history_;
    scalar norm_ = 0;
    scalar largestNorm_ = 0;
};

} // namespace collocated
} // namespace Foam
