// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Turbulence.H"

namespace Foam
{
namespace collocated
{

//- Solves the model's equations for the present flow, as often and as boldly as suits the iteration
class TurbulencePasses
{
public:
    explicit TurbulencePasses(Turbulence& model) : model_(model) {}

    void passOnce();

    //- The equations are relaxed and set the pace, so they are repeated while that still pays
    void passRepeatedly(label mostPasses);

    //- From now on only a share of each pass's change is taken: half of what it was
    void halveSteps() { share_ *= 0.5; }

    bool takesWholeSteps() const { return share_ == 1; }

private:
    Turbulence& model_;
    scalar share_ = 1;
};

} // namespace collocated
} // namespace Foam
