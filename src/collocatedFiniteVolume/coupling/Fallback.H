// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Simple.H"
#include "StartingState.H"

namespace Foam
{
namespace collocated
{

//- The spells of SIMPLE that a coupled run takes when its own steps fail. Coupled steps that led
//  nowhere are dropped first, so that the spells add up to the run that plain SIMPLE would make.
class Fallback
{
public:
    Fallback(FlowEquations& equations, const StartingState& start, const Relaxation& relaxation)
        : equations_(equations), start_(start), simple_(equations, relaxation)
    {
    }

    //- Takes in the residual that a coupled iteration began with
    void noteResidual(scalar residual);

    //- One iteration. `residual` is the one at which the coupled steps ended.
    void iterate(scalar residual);

    void endSpell();

private:
    void dropCoupledSteps();

    FlowEquations& equations_;
    const StartingState& start_;
    Simple simple_;
    bool inSpell_ = false;

    //- Where the last spell ended, and the residual that the coupled steps began with
    std::unique_ptr<FieldSnapshot> handedOver_;
    scalar residualThen_ = 0;
    label residualsSince_ = 0;
};

} // namespace collocated
} // namespace Foam
