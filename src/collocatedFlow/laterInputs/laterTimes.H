// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Field.H"
#include "probe.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- The steps ahead at which inputs are probed: the next, the last, and a few between them
inline std::vector<scalar> laterSteps(const Time& time)
{
    const scalar stepsLeft = (time.endTime().value() - time.value()) / time.deltaTValue();
    std::vector<scalar> steps{1};
    while (steps.back() < stepsLeft)
    {
        steps.push_back(min(8 * steps.back(), stepsLeft));
    }
    return steps;
}

//- Whether a change is worth waiting for, beside the distance of the values from `level`
template<class Type>
bool differsNotably(const Field<Type>& present, const Field<Type>& later, const scalar level = 0)
{
    const scalar negligibleChange = 1e-5;
    const scalar size = mag(gMax(mag(present)) - level) + ROOTSMALL * level;
    return gMax(mag(later - present)) > negligibleChange * size;
}

//- Whether the field that input() gives is different at a later time. One that fails, as beyond the
//  end of a table, has no value to wait for.
template<class Input>
bool changesLater(const Time& time, Input input)
{
    for (const scalar steps : laterSteps(time))
    {
        // The present is evaluated each time, as a source may iterate on a state of its own
        decltype(input()) present;
        decltype(input()) later;
        if (probe(time, [&]() { present = input(); })
            && probe(
                time, [&]() { later = input(); }, steps)
            && differsNotably(present, later))
        {
            return true;
        }
    }
    return false;
}

} // namespace collocated
} // namespace Foam
