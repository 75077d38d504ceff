// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "FlowEquations.H"
#include "ResidualLog.H"
#include "StepSettings.H"

namespace Foam
{
namespace collocated
{

//- The steps of SIMPLE (Patankar and Spalding 1972) and SIMPLEC (van Doormaal and Raithby 1984),
//  to be taken in this order
class Simple : FlowAlgorithm
{
public:
    Simple(FlowEquations& equations, const CorrectionSolver& solver, ResidualLog& log);

    //- The rough shape of the next p', or nullptr. It only shortens the linear solve.
    void guessPressureCorrection(std::unique_ptr<scalarField> guess)
    {
        pPrimeGuess_ = std::move(guess);
    }

    //- Assembles and relaxes the momentum equation, with the old pressure and flux
    void assembleMomentum(const RelaxationFactors& factors);

    //- Momentum::residualSize() of that equation, before relaxation
    scalar residualSize() const { return momentum_.residualSize() / factors_.velocity; }

    //- Solves that equation for U*
    void predictVelocity();

    //- phi* from U* and p
    void formRhieChowFlux();

    //- Solves for the p' whose flux makes phi* conserve mass
    void solvePressureCorrection();

    //- Adds what p' brings to phi, U and p
    void correctFields();

    //- In a steady buoyant flow: the change of U that a smooth unit of force brought in the last
    //  iteration, which is its pseudo-time step.
    const scalarField& velocityResponse() const { return velocityResponse_; }

private:
    bool isInitialProjection() const;
    scalar findPressureShare() const;
    void relaxAndConstrain();
    void takeJacobiStep();
    void updateRAU();
    void addTransportOfCorrection();
    void solveForImbalance(scalarField& part, scalar lagShare);

    const CorrectionSolver& solver_;
    ResidualLog& log_;
    std::unique_ptr<scalarField> pPrimeGuess_;

    // Of the present iteration

    RelaxationFactors factors_{};
    bool timeAccurate_ = false;
    //- The share of p' that p takes
    scalar pressureShare_ = 0;
    //- The velocity that a unit of -grad p' brings, in cells and on faces
    scalarField rAU_;
    scalarField rAUf_;
    scalarField velocityResponse_;
    scalarField flux_;
    scalarField pPrime_;
    //- The change of U in the prediction, and then grad p'
    vectorField uPrime_;
};

} // namespace collocated
} // namespace Foam
