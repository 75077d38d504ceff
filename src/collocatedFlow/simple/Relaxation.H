// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "fvMesh.H"

namespace Foam
{
namespace collocated
{

//- The factors that SIMPLE runs with: the case's own, or more cautious ones once those have failed.
//  The answer does not depend on them.
class Relaxation
{
public:
    struct Factors
    {
        scalar velocity;
        scalar pressure;
        bool consistent;
    };

    //- A `coupled` case need have no factors that could work, and then gets a cautious SIMPLEC
    Relaxation(const fvMesh& mesh, const bool coupled) : mesh_(mesh), coupled_(coupled) {}

    //- Read anew each time, as the case may be edited
    Factors factors() const;

    bool isLowered() const { return timesLowered_ > 0; }
    bool hasGivenUp() const { return givenUp_; }

    //- Takes the next more cautious factors. False if there are none.
    bool lower();

    //- Goes back to the case's own for good. False if it has them already.
    bool giveUpLowering();

    //- The factors in words
    std::string describe() const;

private:
    const fvMesh& mesh_;
    const bool coupled_;
    label timesLowered_ = 0;
    bool givenUp_ = false;
};

} // namespace collocated
} // namespace Foam
