// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CoupledSystem.H"
#include "FieldSnapshot.H"
#include "PseudoTime.H"
#include "Simple.H"

namespace Foam
{
namespace collocated
{

//- Corrects U and p together, by block multigrid under Anderson acceleration
class Coupled : public Coupling
{
public:
    explicit Coupled(FlowEquations& equations);

    void restart() override;
    void iterate() override;
    int turbulencePasses() const override;

private:
    void evaluateResiduals();
    void addPseudoTime();
    void constrain();
    void undoLastStep(const char* reason);
    void report(const CoupledSystem::Outcome& outcome);
    void takeStep();

    FlowEquations& equations_;
    Flow& flow_;
    const FaceMesh& faces_;
    Momentum& momentum_;

    CoupledSystem system_;
    Anderson anderson_;
    PseudoTime pseudoTime_;
    Simple fallback_;

    //- The fields before the last step
    FieldSnapshot before_;

    //- The flux that the current U and p imply
    scalarField impliedFlux_;
    SolverPerformance<vector> velocityResiduals_;
    solverPerformance pressureResiduals_;
    Anderson::Step step_;
    vectorField uPrime_;
    scalarField pPrime_;
};

} // namespace collocated
} // namespace Foam
