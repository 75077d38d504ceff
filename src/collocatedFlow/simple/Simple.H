// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "FlowAlgorithm.H"
#include "ResidualLog.H"

namespace Foam
{
namespace collocated
{

//- SIMPLE (Patankar and Spalding 1972) and SIMPLEC (van Doormaal and Raithby 1984)
class Simple : public FlowAlgorithm
{
public:
    //- A function that takes the four steps below in their order. The solver's main file has it.
    using Steps = void (*)(Simple&);

    Simple(FlowEquations& equations, Steps steps, const CorrectionSolver& solver, ResidualLog& log);

    //- Assembles and relaxes the momentum equation, with the old pressure and flux
    void assemble(const StepSettings& settings) override;

    //- Momentum::residualSize() of that equation, before relaxation
    scalar residualSize() const override { return momentum_.residualSize() / factors_.velocity; }

    bool correct(const StepSettings&) override
    {
        steps_(*this);
        return true;
    }

    const scalarField& velocityResponse() const override { return velocityResponse_; }

    //- Solves the momentum equation for U*
    void predictVelocity();

    //- phi* from U* and p
    void formRhieChowFlux();

    //- Solves for the p' whose flux makes phi* conserve mass
    void solvePressureCorrection();

    //- Adds what p' brings to phi, U and p
    void correctFields();

private:
    bool isInitialProjection() const;
    scalar findPressureShare() const;
    void relaxAndConstrain();
    void takeJacobiStep();
    void updateRAU();
    void addTransportOfCorrection();
    void solveForImbalance(scalarField& part, scalar lagShare);

    const Steps steps_;
    const CorrectionSolver& solver_;
    ResidualLog& log_;

    // Of the present iteration

    RelaxationFactors factors_{};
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
