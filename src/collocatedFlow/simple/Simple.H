// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "FlowEquations.H"
#include "Relaxation.H"
#include "ResidualLog.H"

namespace Foam
{
namespace collocated
{

//- The steps of SIMPLE (Patankar and Spalding 1972) and SIMPLEC (van Doormaal and Raithby 1984),
//  to be taken in this order
class Simple
{
public:
    Simple(FlowEquations& equations, const CorrectionSolver& solver, ResidualLog& log,
           const Relaxation& relaxation);

    //- Solves the relaxed momentum equation for U*, with the old pressure and flux
    void predictVelocity();

    //- phi* from U* and p
    void formRhieChowFlux();

    //- Solves for the p' whose flux makes phi* conserve mass
    void solvePressureCorrection();

    //- Adds what p' brings to phi, U and p
    void correctFields();

private:
    bool isImpulse() const;
    scalar findPressureShare() const;
    void relaxAndConstrain();
    void takeJacobiStep();
    void findMobility();
    void solveForImbalance(scalarField& part, scalar lagShare);

    Flow& flow_;
    const FaceMesh& faces_;
    const FlowBoundary& boundary_;
    const BodyForce& force_;
    const PressureGradient& pressure_;
    Momentum& momentum_;
    Continuity& continuity_;
    PressureCorrection& correction_;
    PressureLevel& level_;
    const CorrectionSolver& solver_;
    ResidualLog& log_;
    const Relaxation& relaxation_;

    // Of the present iteration

    Relaxation::Factors factors_{};
    //- The share of p' that p takes
    scalar pressureShare_ = 0;
    //- The velocity that a unit of -grad p' brings, in cells and on faces
    scalarField mobility_;
    scalarField faceMobility_;
    scalarField flux_;
    scalarField pPrime_;
    //- The change of U in the prediction, and then grad p'
    vectorField uPrime_;
};

} // namespace collocated
} // namespace Foam
