// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- p less a datum, to full precision. At a level of 1e5, p itself is rounded to 1e-11, which is
//  coarse beside the pressure differences of a slow flow.
class GaugePressure
{
public:
    //- While in scope, p and its boundary values are the gauge pressure
    class InPlace
    {
    public:
        InPlace(const GaugePressure& gauge, volScalarField& p);
        InPlace(const InPlace&) = delete;
        ~InPlace();

    private:
        volScalarField& p_;
        scalarField inside_;
        List<scalarField> patches_;
    };

    scalar datum() const { return datum_; }
    void setDatum(scalar datum, label nCells);

    //- How far a cell's pressure is above a value
    scalar above(const scalarField& p, const label cell, const scalar value) const
    {
        return (p[cell] - value) + (remainder_.empty() ? 0 : remainder_[cell]);
    }

    //- Adds to a cell of p, and keeps what rounding drops
    void add(scalarField& p, const label cell, const scalar change)
    {
        if (remainder_.empty())
        {
            p[cell] += change;
            return;
        }
        const scalar whole = remainder_[cell] + change;
        const scalar before = p[cell];
        p[cell] += whole;
        const scalar dropped = whole - (p[cell] - before);
        // After a rejected step p is restored, and no remainder of that step may stay here
        remainder_[cell] = mag(dropped) < 10 * SMALL * mag(datum_) ? dropped : 0;
    }

private:
    scalar datum_ = 0;
    //- Empty while the datum is zero
    scalarField remainder_;
};

} // namespace collocated
} // namespace Foam
