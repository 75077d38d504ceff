// SPDX-License-Identifier: GPL-3.0-or-later

#include "Coupled.H"
#include "labelVector.H"

namespace Foam
{
namespace collocated
{

namespace
{
const std::size_t andersonDepth = 6;

//- Relative to U, a residual that is noise, and so can neither jump nor stagnate
const scalar roundOffResidual = 1e-13;

const label mostTurbulencePasses = 6;
const label iterationsPerPass = 3;
const scalar worthwhileChange = 0.4;
} // namespace

Coupled::Coupled(FlowEquations& equations, const StartingState& start, const Relaxation& relaxation)
    : equations_(equations), flow_(equations.flow), faces_(equations.faces),
      momentum_(equations.momentum), feedback_(flow_), system_(equations, feedback_),
      anderson_(andersonDepth), options_(equations), turbulence_(flow_),
      control_(flow_.turbulent(), faces_.cellsAcross()), fallback_(equations, start, relaxation),
      before_(flow_.mesh)
{
}

void Coupled::restart()
{
    forgetHistory();
    control_.forgetResiduals();
}

void Coupled::forgetHistory()
{
    anderson_.forget();
    turbulence_.restart();
}

void Coupled::iterate()
{
    if (!control_.fallenBack())
    {
        evaluateResiduals();
        judgeLastStep();
    }
    while (!control_.fallenBack())
    {
        before_.save();
        const CoupledSystem::Outcome outcome = system_.solve(control_, residualSize_, step_);
        if (control_.acceptsSolve(outcome.reduction))
        {
            report(outcome);
            takeStep();
            return;
        }
        undoLastStep("the linear solve stalled, so its step is undone");
    }
    fallback_.iterate(residualSize_);
    control_.countFallback();
    if (!control_.fallenBack())
    {
        fallback_.endSpell();
    }
    forgetHistory();
}

// The model's equations are relaxed and set the pace, so they are repeated while that still pays
void Coupled::correctTurbulence()
{
    if (!flow_.turbulent() || control_.fallenBack())
    {
        flow_.correctTurbulence();
        return;
    }
    scalar firstChange = 0;
    // At first the flow is far off, and a case that converges quickly never needs more
    const label nPasses =
        min(1 + turbulenceCorrections_++ / iterationsPerPass, mostTurbulencePasses);
    for (label pass = 0; pass < nPasses; ++pass)
    {
        const scalarField before(flow_.nut()().primitiveField());
        flow_.correctTurbulence();
        const scalar change = gSumMag(flow_.nut()().primitiveField() - before);
        firstChange = pass == 0 ? change : firstChange;
        if (!(change > worthwhileChange * firstChange))
        {
            break;
        }
    }
}

void Coupled::evaluateResiduals()
{
    PressureCorrection& continuity = equations_.pressureCorrection;

    momentum_.assemble();
    control_.setLeastSpeed(momentum_.missingSpeed());
    if (momentum_.options.any())
    {
        options_.constrain(control_);
    }
    equations_.continuity.predict(1, impliedFlux_);
    anticipateFeedback();
    continuity.assemble(equations_.continuity.faceMobility(), momentum_.pressureGradient.values());
    continuity.setSource(impliedFlux_);

    const CorrectionSystem<vector>& system = momentum_.equation.system;
    const vector velocity = cmptDivide(system.sumMagResidual(), system.normFactor(faces_, flow_.U));
    const scalar pressure =
        continuity.system.sumMagResidual() / continuity.system.normFactor(faces_, flow_.p);
    velocityResiduals_ = SolverPerformance<vector>("coupled", flow_.U.name(), velocity);
    pressureResiduals_ = solverPerformance("coupled", flow_.p.name(), pressure);
    residualSize_ = system_.residualSize();
}

// The conditions were evaluated for the last flux, and will answer the way from it to the implied
// one
void Coupled::anticipateFeedback()
{
    feedback_.update(momentum_.boundary, equations_.continuity.faceMobility(),
                     control_.leastSpeed());
    for (const FluxFeedback::Face& resisting : feedback_.faces())
    {
        const label face = resisting.index;
        const scalar change = resisting.share * (impliedFlux_[face] - flow_.flux[face]);
        const scalar far = 1 - momentum_.force.pressureWeight()[face];
        impliedFlux_[face] = flow_.flux[face] + change;
        momentum_.equation.system.residual[faces_.owner[face]] -=
            far * resisting.resistance * change * cmptMultiply(faces_.solved, faces_.area[face]);
        equations_.continuity.scaleMobility(face, resisting.share);
    }
}

void Coupled::judgeLastStep()
{
    if (residualSize_ <= roundOffResidual
                             * std::sqrt(sumOverRows(faces_.nCells, [&](const label cell)
                                                     { return magSqr(flow_.U[cell]); })))
    {
        control_.forgetResiduals();
        return;
    }
    if (control_.isJump(residualSize_) && control_.isJump(system_.residualSizeAsLastWeighted()))
    {
        undoLastStep("the residual jumped, so the last step is undone");
        return;
    }
    control_.record(residualSize_);
    fallback_.noteResidual(residualSize_);
    if (control_.stagnates())
    {
        anderson_.forget();
        control_.backOff("the residual has stopped falling");
        if (control_.fallenBack())
        {
            reopenConditions();
        }
    }
}

// The conditions were updated for the last assembly, and must be again for the next
void Coupled::reopenConditions()
{
    flow_.U.correctBoundaryConditions();
    flow_.p.correctBoundaryConditions();
}

void Coupled::undoLastStep(const char* reason)
{
    reopenConditions();
    before_.restore();
    flow_.loadFlux();
    options_.undo();
    forgetHistory();
    control_.backOff(reason);
    if (!control_.fallenBack())
    {
        evaluateResiduals();
        // If it is still high, the case has changed, and the step was not at fault
        if (control_.isJump(residualSize_))
        {
            control_.record(residualSize_);
        }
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
        step_.passengers[face] += float(impliedFlux_[face] - flux[face]);
    }
    options_.appendTo(step_);
    turbulence_.appendTo(step_);
    anderson_.accelerate(step_);

    for (label face = 0; face < faces_.nLinked; ++face)
    {
        flux[face] += step_.passengers[face];
    }
    for (label face = faces_.nLinked; face < faces_.nFaces; ++face)
    {
        const bool prescribed =
            momentum_.boundary[face].open == 0 && !momentum_.boundary[face].extrapolated;
        flux[face] = prescribed ? impliedFlux_[face] : flux[face] + step_.passengers[face];
    }
    flow_.storeFlux();
    momentum_.correctVelocity([&](const label cell) { return fromLanes(step_.cells[cell]); });
    equations_.pressureLevel.correct([&](const label cell) { return step_.cells[cell][3]; });
    turbulence_.apply(step_);

    if (!options_.apply(step_))
    {
        // The state has moved in a way that the history does not hold
        anderson_.forget();
    }
    equations_.log.reportContinuity(flux);
}

} // namespace collocated
} // namespace Foam
