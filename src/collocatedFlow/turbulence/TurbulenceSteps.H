// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Anderson.H"
#include "Turbulence.H"

namespace Foam
{
namespace collocated
{

//- Lets Anderson acceleration move the turbulence model's fields along with the flow.
//  Their relative changes are mixed, so that they stay positive.
class TurbulenceSteps
{
public:
    explicit TurbulenceSteps(const Turbulence& model);

    //- Takes the present values as the start of the next step
    void restart();

    //- Puts what the model has changed since then into the step
    void contributeTo(Anderson::Step& step);

    //- Replaces that change by the accelerated one, and restarts
    void apply(const Anderson::Step& step);

private:
    const Turbulence& model_;
    UPtrList<volScalarField> fields_;

    //- The fields one after another: the start, then the change that the model proposed
    std::vector<scalar> start_;
    std::vector<float> proposed_;
};

} // namespace collocated
} // namespace Foam
