// SPDX-License-Identifier: GPL-3.0-or-later
// The errors of a scalar are relative to its variation, so that they do not depend on its level.

#pragma once

#include "scalar.H"

namespace Foam
{
namespace collocated
{

//- The measures of a scalar that follow from sums over all cells. Each is an L2 norm.
struct Variation
{
    //- The sums are those of value - datum, and of its square
    Variation(const scalar datum, const scalar sum, const scalar sumSqr, const scalar nCells)
        : fromDatum(std::sqrt(sumSqr)),
          aboutMean(std::sqrt(max(sumSqr - sqr(sum) / nCells, scalar(0)))),
          level(mag(datum + sum / nCells) * std::sqrt(nCells))
    {
    }

    //- A change that is no larger may come from rounding the level
    scalar noise() const { return 1e-14 * level; }

    //- What errors are relative to. Its floor keeps them far above that noise.
    scalar scale() const { return max(aboutMean, 1e-9 * level); }

    scalar fromDatum;
    scalar aboutMean;
    scalar level;
};

} // namespace collocated
} // namespace Foam
