// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "probe.H"
#include "vectorField.H"

#include <algorithm>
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

//- How an input differs at a later time. The maximum over the ranks is that of the whole input.
class LaterChange
{
public:
    //- A probe has failed
    LaterChange() = default;

    template<class Type>
    LaterChange(const Field<Type>& present, const Field<Type>& later)
        : unknown_(false), size_(max(mag(present))), change_(max(mag(later - present)))
    {
    }

    //- Whether it is worth waiting for, beside the distance of the values from `level`
    bool isNotable(const scalar level = 0) const
    {
        const scalar negligibleChange = 1e-5;
        return !unknown_ && change_ > negligibleChange * (mag(size_ - level) + ROOTSMALL * level);
    }

    //- In one reduction
    static void combineRanks(std::vector<LaterChange>& changes)
    {
        vectorField all;
        for (const LaterChange& one : changes)
        {
            all.append(vector(one.unknown_, one.size_, one.change_));
        }
        reduce(all,
               [](const vectorField& a, const vectorField& b) { return vectorField(max(a, b)); });
        forAll(all, i)
        {
            changes[i].unknown_ = all[i][0] > 0;
            changes[i].size_ = all[i][1];
            changes[i].change_ = all[i][2];
        }
    }

private:
    bool unknown_ = true;
    scalar size_ = 0;
    scalar change_ = 0;
};

//- Whether the field that input() gives is different at a later time. One that fails, as beyond the
//  end of a table, has no value to wait for.
template<class Input>
bool changesLater(const Time& time, Input input)
{
    std::vector<LaterChange> changes;
    for (const scalar steps : laterSteps(time))
    {
        // The present is evaluated each time, as a source may iterate on a state of its own
        decltype(input()) present;
        decltype(input()) later;
        const bool presentKnown = probeOnThisRank(
            time, [&]() { present = input(); }, 0);
        const bool laterKnown = probeOnThisRank(
            time, [&]() { later = input(); }, steps);
        changes.push_back(presentKnown && laterKnown ? LaterChange(present, later) : LaterChange());
    }
    LaterChange::combineRanks(changes);
    return std::any_of(changes.begin(), changes.end(),
                       [](const LaterChange& change) { return change.isNotable(); });
}

} // namespace collocated
} // namespace Foam
