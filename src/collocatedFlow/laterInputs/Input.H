// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"

#include <functional>
#include <vector>

namespace Foam
{
namespace collocated
{

//- Something that a case imposes on the flow, and that may change with time whatever the flow does:
//  the values of a boundary condition, an fvOption, or the speeds of the MRF zones
struct Input
{
    //- Gives the numbers that the input imposes at the clock's time, on this rank
    using Values = std::function<scalarField()>;

    //- How far the input moves between some times, as the largest change of any of its numbers
    struct Changes
    {
        //- Of its numbers at the first time, from the level of their field
        scalar size;

        //- From the first time to each. It is zero where the input cannot be evaluated, as beyond
        //  the end of a table.
        scalarField distances;
    };

    //- Probes it at so many steps ahead, in rising order. Collective.
    Changes probeAt(const Time& time, const std::vector<scalar>& stepsAhead) const;

    std::string name;

    //- Makes what a series of probes evaluates
    std::function<Values()> prepare;

    //- The entries that it was made from
    std::function<dictionary()> settings;

    //- The scalar whose mean is its level; or nullptr
    const volScalarField* field;

    //- Whether its numbers are those of a patch, and so are few
    bool isOnPatch;
};

//- Those of the fields that the run writes, of the case and of its function objects. Collective.
std::vector<Input> inputsOf(const Flow& flow);

} // namespace collocated
} // namespace Foam
