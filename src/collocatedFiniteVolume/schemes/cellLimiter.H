// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- Scales the gradient of each component down until it takes no face beyond the values of the cell
//  and its neighbours (Barth and Jespersen 1989, AIAA 89-0366). This is OpenFOAM's `cellLimited`,
//  whose `coefficient` below 1 widens those bounds.
template<class Type>
Field<Type> cellLimiter(const FaceMesh& faces, const Field<Type>& slots,
                        const Field<typename outerProduct<vector, Type>::type>& gradient,
                        const scalar coefficient)
{
    struct Range
    {
        Type low;
        Type high;

        void cover(const Type& value)
        {
            low = min(low, value);
            high = max(high, value);
        }
    };
    // Both are relative to the cell's own value
    struct Ranges
    {
        Range allowed;
        Range reached;
    };
    std::vector<Ranges> ranges(faces.nSlots, {{Zero, Zero}, {Zero, Zero}});

    const vectorField& toFace = faces.centreToFace();
    const vectorField& centre = faces.mesh.cellCentres();
    for (label face = 0; face < faces.nFaces; ++face)
    {
        const label own = faces.owner[face];
        const label nei = faces.neighbour[face];
        const Type change = slots[nei] - slots[own];
        ranges[own].allowed.cover(change);
        ranges[own].reached.cover(toFace[face] & gradient[own]);
        if (face < faces.nInternal)
        {
            ranges[nei].allowed.cover(-change);
            ranges[nei].reached.cover((toFace[face] + (centre[own] - centre[nei])) & gradient[nei]);
        }
    }

    Field<Type> limiter(faces.nCells);
    const scalar widening = 1 / coefficient - 1;
    forAll(limiter, cell)
    {
        const Range& allowed = ranges[cell].allowed;
        const Range& reached = ranges[cell].reached;
        const Type margin = widening * (allowed.high - allowed.low);
        for (direction c = 0; c < pTraits<Type>::nComponents; ++c)
        {
            const auto share = [c](const Type& room, const Type& wanted) {
                return component(wanted, c) > SMALL ? component(room, c) / component(wanted, c) : 1;
            };
            setComponent(limiter[cell], c) =
                min(scalar(1), min(share(allowed.high + margin, reached.high),
                                   share(margin - allowed.low, -reached.low)));
        }
    }
    return limiter;
}

inline vector limitedBy(const scalar limiter, const vector& gradient)
{
    return limiter * gradient;
}

inline tensor limitedBy(const vector& limiter, const tensor& gradient)
{
    return cmptMultiply(tensor(limiter, limiter, limiter), gradient);
}

} // namespace collocated
} // namespace Foam
