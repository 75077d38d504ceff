// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "BodyForce.H"
#include "Flow.H"
#include "FlowBoundary.H"
#include "OptionTerms.H"
#include "PressureGradient.H"
#include "TimeScheme.H"

namespace Foam
{
namespace collocated
{

//- The momentum equation, and what the face flux needs to know of it
class Momentum
{
public:
    explicit Momentum(Flow& flow);

    //- Evaluates the residual and the unrelaxed matrix for the current fields. With `lagged`, it
    //  takes the boundary values of p as they stand, and leaves their update in `lag`.
    void assemble(bool lagged = false);

    //- A flow that starts from rest has no inertia to hold a step back. Until it has got going,
    //  this is the speed that the pressure and the sources could bring; then zero.
    scalar missingSpeed();

    //- Adds the inertia of such a speed to a_P
    void addInertia(scalar speed);

    //- Adds correction(cell) to U, except where a constraint holds it
    template<class Correction>
    void correctVelocity(Correction correction)
    {
        vectorField& U = flow_.U.primitiveFieldRef();
        const vectorField held(U, options.fixedCells);
        const vector solved = faces_.solved;
        forAll(U, cell)
        {
            U[cell] += cmptMultiply(solved, correction(cell));
        }
        UIndirectList<vector>(U, options.fixedCells) = held;
        flow_.U.correctBoundaryConditions();
    }

    const TimeScheme timeScheme;
    Transport<vector> equation;
    OptionTerms<vector> options;

    FlowBoundary boundary;
    BodyForce force;
    GaugePressure gauge;
    PressureLag lag;
    PressureGradient pressureGradient;

    //- V/a_P in cells and ghosts, before relaxation and without the time term
    scalarField mobility;

private:
    void assembleTransport();
    void findMobility();
    void addOptions();
    void addCoriolisForce();

    Flow& flow_;
    const FaceMesh& faces_;
    bool gettingGoing_ = false;
};

} // namespace collocated
} // namespace Foam
