// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "gaussGradient.H"

namespace Foam
{
namespace collocated
{

//- Scales the gradient of each component down until it takes no face beyond the values of the cell
//  and its neighbours (Barth and Jespersen 1989, AIAA 89-0366). This is OpenFOAM's `cellLimited`,
//  whose `coefficient` below 1 widens those bounds.
template<class Type>
class CellLimiter
{
public:
    using Gradient = typename outerProduct<vector, Type>::type;

    CellLimiter(const FaceMesh& faces, const Field<Type>& slots, const scalar coefficient)
        : faces_(faces), slots_(slots), widening_(1 / coefficient - 1)
    {
    }

    Type operator()(const label cell, const Gradient& gradient) const
    {
        // Both are relative to the cell's own value
        Range allowed;
        Range reached;
        for (const FaceMesh::Side& side : faces_.sidesOf(cell))
        {
            prefetch(&faces_.centreOf(FaceMesh::sideAhead(side).face()));
            allowed.cover(slots_[side.other] - slots_[cell]);
            reached.cover(faces_.toFace(cell, side.face()) & gradient);
        }
        const Type margin = widening_ * (allowed.high - allowed.low);
        return min(fractionThatFits(allowed.high + margin, reached.high),
                   fractionThatFits(margin - allowed.low, -reached.low));
    }

private:
    struct Range
    {
        Type low{Zero};
        Type high{Zero};

        void cover(const Type& value)
        {
            low = min(low, value);
            high = max(high, value);
        }
    };

    static scalar fractionThatFits(const scalar room, const scalar wanted)
    {
        const scalar least = scalar(!(wanted > SMALL));
        return clamped(room / clamped(wanted, SMALL, VGREAT), least, 1);
    }

    static vector fractionThatFits(const vector& room, const vector& wanted)
    {
        return {fractionThatFits(room.x(), wanted.x()), fractionThatFits(room.y(), wanted.y()),
                fractionThatFits(room.z(), wanted.z())};
    }

    const FaceMesh& faces_;
    const Field<Type>& slots_;
    const scalar widening_;
};

inline vector limitedBy(const scalar limiter, const vector& gradient)
{
    return limiter * gradient;
}

inline tensor limitedBy(const vector& limiter, const tensor& gradient)
{
    return cmptMultiply(tensor(limiter, limiter, limiter), gradient);
}

//- Gauss's linear gradient and its limiter, in one pass over the cells
template<class Type, class Gradient>
COLLOCATED_KERNEL void limitedGaussGradient(const FaceMesh& faces, const Field<Type>& slots,
                                            const scalar coefficient, Field<Gradient>& gradient)
{
    const CellLimiter<Type> limiter(faces, slots, coefficient);
    gradient.resize(faces.nSlots);
    const scalarField& V = faces.mesh.V();
    forAll(V, cell)
    {
        const Gradient unlimited = gaussGradientIn(cell, V[cell], faces, faces.weight, slots);
        gradient[cell] = limitedBy(limiter(cell, unlimited), unlimited);
    }
    std::fill(gradient.begin() + faces.nCells, gradient.end(), Gradient(Zero));
}

} // namespace collocated
} // namespace Foam
