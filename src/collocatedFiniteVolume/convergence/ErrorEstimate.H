// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "scalarField.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- Estimates how far a field is from convergence, from the history of its updates.
//  The history is kept as count sketches (Charikar, Chen and Farach-Colton 2002): a few
//  signed sums of the cell values, which give the distance between any two iterates to about 10%.
class ErrorEstimate
{
public:
    //- Records an iterate, and the true residual from which its update was made
    template<class Type>
    void record(const UList<Type>& field, const scalar residual)
    {
        record(reinterpret_cast<const scalar*>(field.cdata()),
               field.size() * pTraits<Type>::nComponents, residual);
    }

    //- Relative to the field, in the L2 norm. GREAT while there is no sign of convergence.
    scalar error() const;

    //- Whether the updates and the residual have stopped falling, short of round-off
    bool plateau() const;

    //- The recent change over an iteration, relative to the field
    scalar recentChange() const;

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

    bool atRoundOff() const;

    std::vector<Iterate> history_;
    scalar norm_ = 0;
};

} // namespace collocated
} // namespace Foam
