// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "scalar.H"

#include <array>

namespace Foam
{
namespace collocated
{

const label highestTimeOrder = 2;

//- One number for each old time level, the latest first
using ByLevel = std::array<scalar, highestTimeOrder + 1>;

//- The weights of the old levels in the polynomial of this order through them, at the new time.
//  `ages` are their distances in time from it.
inline ByLevel extrapolationWeights(const label order, const ByLevel& ages)
{
    ByLevel weights{};
    for (label level = 0; level <= order; ++level)
    {
        weights[level] = 1;
        for (label other = 0; other <= order; ++other)
        {
            weights[level] *= other == level ? 1 : ages[other] / (ages[other] - ages[level]);
        }
    }
    return weights;
}

//- The error that a step of Euler or backward adds, over the distance of its result from the
//  extrapolation of the same order. Both are multiples of the same derivative (Milne's device).
inline scalar errorOverDistance(const label order, const ByLevel& ages)
{
    // That holds only if the field is smooth. A jump must show even in a step far shorter than
    // those before it.
    const scalar least = 0.01;
    return max(ages[0] / ages[order], least);
}

} // namespace collocated
} // namespace Foam
