// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Controls.H"

#include <map>

namespace Foam
{
namespace collocated
{

//- By the name of the field, or of a component of U
using Residuals = std::map<word, scalar>;

//- How a set of residuals stands against residualControl
struct ResidualOutcome
{
    struct Miss
    {
        word name;
        scalar residual;
        scalar tolerance;
    };

    //- Whether any residual has a tolerance
    bool applies = false;
    std::vector<Miss> misses;

    bool met() const { return applies && misses.empty(); }
};

//- As in OpenFOAM, the first tolerance that matches a field applies to it. A relative tolerance
//  refers to the field's residual in `first`.
ResidualOutcome compareResiduals(const std::vector<ResidualTolerance>& tolerances,
                                 const Residuals& residuals, const Residuals& first = {});

} // namespace collocated
} // namespace Foam
