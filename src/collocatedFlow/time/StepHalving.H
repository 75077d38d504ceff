// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "RestartValues.H"

namespace Foam
{
namespace collocated
{

//- Takes a time step of deltaT, or one that maxCo allows, in parts while whole steps do not
//  converge. A part is the step over a power of two, so the parts end where the step would. It
//  sees only numbers.
class StepHalving
{
public:
    //- How badly a part has failed, which sets how often it may be halved
    enum class Failure
    {
        //- The iteration is left with small updates, as when a limiter keeps switching
        slight,
        large,

        //- A field has grown far beyond what the case is known to sustain
        divergence
    };

    //- Whether the next part is the first of a step
    bool isAtStart() const { return done_ == 0; }

    //- The length of the next part, and its end, as fractions of the step
    scalar length() const { return scalar(units()) / unitsInStep; }
    scalar end() const { return scalar(done_ + units()) / unitsInStep; }

    //- Halves the part, to be taken again. False if shorter ones have not helped, so that it is to
    //  be kept as it is.
    bool halve(Failure failure);

    //- Call for each part that is kept. After some of them the parts double again.
    void accept();

    void save(RestartValues& values) const;
    void load(const RestartValues& values);

private:
    static constexpr label mostHalvings = 10;
    static constexpr label unitsInStep = 1 << mostHalvings;

    label units() const { return unitsInStep >> nHalvings_; }

    //- In all, and since a part was last kept
    label nHalvings_ = 0;
    label nInARow_ = 0;

    //- The units of the present step that are behind
    label done_ = 0;

    //- The parts that have been kept at this length, and how many it takes to double it
    label nKept_ = 0;
    label nBeforeDoubling_ = 1;

    //- For so many more parts only divergence leads to halving, since it has not helped
    label nWithoutHalving_ = 0;
};

} // namespace collocated
} // namespace Foam
