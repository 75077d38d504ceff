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

    //- When a step has been undone. Fields that have come a long way are the place to return to,
    //  should the next steps lose that again.
    void keepProgress();

    //- Before each iteration of a spell
    void prepare();

    void endSpell();

private:
    void dropCoupledSteps();

    const fvMesh& mesh_;
    const StartingState& start_;
    const bool steady_;
    bool inSpell_ = false;

    //- Where the last spell ended or progress was kept, and the residual there
    std::unique_ptr<FieldSnapshot> handedOver_;
    scalar residualThen_ = 0;
    //- Of the last step that was kept
    scalar residualNow_ = 0;
    label residualsSince_ = 0;
};

} // namespace collocated
} // namespace Foam
