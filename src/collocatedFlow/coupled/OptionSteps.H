// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Anderson.H"
#include "CorrectionSolver.H"
#include "FlowEquations.H"

namespace Foam
{
namespace collocated
{

//- Makes what fvOptions do to U a part of the coupled step. meanVelocityForce, for one, adds
//  V/a_P times a force to U and keeps that force, which Anderson acceleration must then mix too.
class OptionSteps
{
public:
    OptionSteps(FlowEquations& equations, const CorrectionSolver& solver)
        : flow_(equations.flow()), momentum_(equations.momentum()), solver_(solver)
    {
    }

    //- Applies the constraints to the assembled momentum equation. `pseudoTime` is V/dt.
    void constrain(const scalarField& pseudoTime);

    //- Adds the options' response to a proposed step, with the force that brings it
    void contributeTo(Anderson::Step& step);

    //- Lets the options correct U after the step, and leads them to the accelerated force.
    //  False if they have moved U in a way that the step did not hold.
    bool apply(const Anderson::Step& step);

    //- Takes the force of the last step back
    void undo();

private:
    const Flow& flow_;
    Momentum& momentum_;
    const CorrectionSolver& solver_;

    //- Whether the options move U. Until the first step shows otherwise, they may.
    bool moveU_ = true;
    bool seenToMoveU_ = false;

    //- The velocity that a unit of force brings to each cell
    scalarField response_;
    vectorField lastForce_;
};

} // namespace collocated
} // namespace Foam
