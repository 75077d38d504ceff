// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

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
    Fallback(const fvMesh& mesh, const StartingState& start, const bool steady)
        : mesh_(mesh), start_(start), steady_(steady)
    {
    }

    //- Takes in the residual that a coupled iteration began with
    void noteResidual(scalar residual);

    //- Before each iteration of a spell. `residual` is the one at which the coupled steps ended.
    void prepare(scalar residual);

    void endSpell();

private:
    void dropCoupledSteps();

    const fvMesh& mesh_;
    const StartingState& start_;
    const bool steady_;
    bool inSpell_ = false;

    //- Where the last spell ended, and the residual that the coupled steps began with
    std::unique_ptr<FieldSnapshot> handedOver_;
    scalar residualThen_ = 0;
    label residualsSince_ = 0;
};

} // namespace collocated
} // namespace Foam
