// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FlowEquations.H"
#include "StepSettings.H"

namespace Foam
{
namespace collocated
{

//- A way to drive the residuals of the flow's equations to zero: SIMPLE or the coupled correction.
//  An iteration calls assemble(), and then correct() or reject().
class FlowAlgorithm
{
public:
    virtual ~FlowAlgorithm() = default;

    //- Evaluates the equations for the present fields
    virtual void assemble(const StepSettings& settings) = 0;

    //- The size of the residuals that assemble() has found, as a velocity. Collective.
    virtual scalar residualSize() const = 0;

    //- Updates U, p and the flux. False if no update could be found; reject() must then follow.
    virtual bool correct(const StepSettings& settings) = 0;

    //- Undoes what assemble() has begun, before the fields return to a checkpoint
    virtual void reject() {}

    //- Forgets what it has learnt from earlier iterations
    virtual void reset() {}

    //- Whether correct() updates the temperature of a buoyant flow too
    virtual bool correctsTemperature() const { return false; }

    //- For each cell, the change of U that a smooth unit force brought in the last iteration. That
    //  is its pseudo-time step. Empty unless the temperature needs it to stay stable.
    virtual const scalarField& velocityResponse() const { return scalarField::null(); }

protected:
    explicit FlowAlgorithm(FlowEquations& equations)
        : flow_(equations.flow()), faces_(flow_.faces), boundary_(equations.boundary()),
          force_(equations.force()), pressure_(equations.pressure()),
          momentum_(equations.momentum()), continuity_(equations.continuity()),
          correction_(equations.pressureCorrection()), level_(equations.pressureLevel())
    {
    }

    // The parts of the equations, under short names
    Flow& flow_;
    const FaceMesh& faces_;
    const FlowBoundary& boundary_;
    const BodyForce& force_;
    const PressureGradient& pressure_;
    Momentum& momentum_;
    Continuity& continuity_;
    PressureCorrection& correction_;
    PressureLevel& level_;
};

} // namespace collocated
} // namespace Foam
