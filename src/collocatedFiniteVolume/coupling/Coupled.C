// SPDX-License-Identifier: GPL-3.0-or-later

#include "Coupled.H"

#include "fvOptionList.H"
#include "labelVector.H"

namespace Foam
{
namespace collocated
{

namespace
{

const std::size_t andersonDepth = knob("AD", 6);
const Simple::Factors cautiousSimplec{0.7, 0.8, true};

}

Coupled::Coupled(FlowEquations& equations)
    : equations_(equations), flow_(equations.flow), faces_(equations.faces), momentum_(equations.momentum), system_(equations),
      anderson_(andersonDepth), pseudoTime_(flow_.turbulent()), fallback_(equations), before_(flow_.mesh), uPrime_(faces_.nCells), pPrime_(faces_.nCells)
{
}

void Coupled::restart()
{
    anderson_.forget();
    pseudoTime_.forgetResiduals();
}

int Coupled::turbulencePasses() const
{
    return flow_.turbulent() && !pseudoTime_.fallenBack() ? int(knob("TP", 3)) : 1;
}

void Coupled::iterate()
{
    if (!pseudoTime_.fallenBack())
    {
        evaluateResiduals();
        if (!pseudoTime_.accepts(system_.residualSize()))
        {
            undoLastStep("the residual jumped");
        }
    }

    while (!pseudoTime_.fallenBack())
    {
        before_.save();
        addPseudoTime();
        const CoupledSystem::Outcome outcome = system_.solve(step_);
        if (pseudoTime_.acceptsSolve(outcome.reduction))
        {
            report(outcome);
            takeStep();
            return;
        }
        undoLastStep("the linear solve stalled");
    }

    fallback_.iterate(cautiousSimplec);
    pseudoTime_.countFallback();
}

void Coupled::evaluateResiduals()
{
    PressureCorrection& continuity = equations_.pressureCorrection;
    momentum_.assemble();
    if (momentum_.options.any())
    {
        constrain();
    }
    equations_.continuity.predict(1, impliedFlux_);
    continuity.assemble(equations_.continuity.faceMobility(), momentum_.pressureGradient.values());
    continuity.setSource(impliedFlux_);

    const CorrectionSystem<vector>& system = momentum_.equation.system;
    const vector velocity = cmptDivide(system.sumMagResidual(), system.normFactor(faces_, flow_.U));
    const scalar pressure = continuity.system.sumMagResidual() / continuity.system.normFactor(faces_, flow_.p);
    velocityResiduals_ = SolverPerformance<vector>("coupled", flow_.U.name(), velocity);
    pressureResiduals_ = solverPerformance("coupled", flow_.p.name(), pressure);
}

// The whole momentum matrix answers a uniform force here, not just its diagonal
void Coupled::constrain()
{
    Transport<vector>& equation = momentum_.equation;
    scalarField stiffness(SubList<scalar>(equation.diagonal, faces_.nCells));
    const auto steersForce = [](const fv::option& option) { return option.type().find("eanVelocityForce") != std::string::npos; };
    if (std::any_of(flow_.options().begin(), flow_.options().end(), steersForce))
    {
        vectorField rowSum(equation.system.rowSum);
        rowSum += pseudoTime_.diagonal(faces_, flow_.flux, equation.diagonal) * vector::one;
        const scalarField& V = flow_.mesh.V();
        stiffness = V / equations_.solver.response(equation.system.link, cmptAv(rowSum), V);
    }
    momentum_.options.constrain(equation, stiffness);
}

void Coupled::addPseudoTime()
{
    const scalarField diagonal(pseudoTime_.diagonal(faces_, flow_.flux, momentum_.equation.diagonal));
    forAll(diagonal, cell)
    {
        momentum_.equation.addToDiagonal(cell, diagonal[cell]);
    }
}

void Coupled::undoLastStep(const char* reason)
{
    // The conditions were updated for the failed state, and must be again
    flow_.U.correctBoundaryConditions();
    flow_.p.correctBoundaryConditions();
    before_.restore();
    flow_.loadFlux();
    anderson_.forget();
    pseudoTime_.backOff(reason);
    if (!pseudoTime_.fallenBack())
    {
        evaluateResiduals();
    }
}

void Coupled::report(const CoupledSystem::Outcome& outcome)
{
    const label n = outcome.nIterations;
    velocityResiduals_.finalResidual() = outcome.reduction * velocityResiduals_.initialResidual();
    velocityResiduals_.nIterations() = labelVector(n, n, n);
    pressureResiduals_.finalResidual() = outcome.reduction * pressureResiduals_.initialResidual();
    pressureResiduals_.nIterations() = n;
    equations_.log.report(velocityResiduals_, momentum_.equation.system);
    equations_.log.report(pressureResiduals_, equations_.pressureCorrection.system);
}

void Coupled::takeStep()
{
    scalarField& flux = flow_.flux;
    forAll(flux, face)
    {
        step_.faces[face] += float(impliedFlux_[face] - flux[face]);
    }
    anderson_.accelerate(step_);

    forAll(flux, face)
    {
        const bool prescribed = face >= faces_.nLinked && momentum_.boundary[face].open == 0 && !momentum_.boundary[face].extrapolated;
        flux[face] = prescribed ? impliedFlux_[face] : flux[face] + step_.faces[face];
    }
    forAll(uPrime_, cell)
    {
        uPrime_[cell] = fromLanes(step_.cells[cell]);
        pPrime_[cell] = step_.cells[cell][3];
    }
    flow_.storeFlux();
    momentum_.correctVelocity(uPrime_);
    equations_.correctPressure(pPrime_, 1);
    if (momentum_.options.correct())
    {
        // The state has moved in a way that the history does not hold
        anderson_.forget();
    }
    equations_.log.reportContinuity(flux);
}

} // namespace collocated
} // namespace Foam
