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
} // namespace

Coupled::Coupled(FlowEquations& equations, const CorrectionSolver& solver, ResidualLog& log,
                 const StartingState& start)
    : flow_(equations.flow()), faces_(flow_.faces), boundary_(equations.boundary()),
      force_(equations.force()), pressure_(equations.pressure()), momentum_(equations.momentum()),
      continuity_(equations.continuity()), correction_(equations.pressureCorrection()),
      level_(equations.pressureLevel()), log_(log), feedback_(flow_),
      system_(equations, solver.levels(), feedback_), anderson_(andersonDepth),
      options_(equations, solver), turbulence_(flow_.turbulence()),
      fastModel_(FastModel::New(flow_, momentum_.steady(), solver, log)),
      control_(flow_.turbulent(), faces_.cellsAcross()),
      fallback_(flow_.mesh, start, momentum_.steady()), before_(flow_.mesh)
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

bool Coupled::correctTogether()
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
            makeRoomForModel();
            takeStep();
            return true;
        }
        undoLastStep("the linear solve stalled, so its step is undone");
    }
    fallback_.prepare();
    return false;
}

void Coupled::correctTurbulence(TurbulencePasses& passes)
{
    if (control_.fallenBack())
    {
        control_.countFallback();
        if (!control_.fallenBack())
        {
            fallback_.endSpell();
        }
        forgetHistory();
    }
    if (!flow_.turbulent() || control_.fallenBack())
    {
        passes.passOnce();
        return;
    }
    if (fastModel_ && fastModel_->correct())
    {
        return;
    }
    fastModel_.reset();
    // At first the flow is far off, and a case that converges quickly never needs more
    passes.passRepeatedly(
        min(1 + turbulenceCorrections_++ / iterationsPerPass, mostTurbulencePasses));
}

void Coupled::evaluateResiduals()
{
    momentum_.assemble();
    momentum_.releaseGradients();
    control_.setLeastSpeed(momentum_.missingSpeed());
    if (momentum_.hasOptions())
    {
        options_.constrain(control_);
    }
    continuity_.predict(momentum_.mobility(), 1, impliedFlux_);
    anticipateFeedback();
    correction_.assemble(continuity_.faceMobility(), pressure_.values());
    correction_.setSource(impliedFlux_);

    const CorrectionSystem<vector>& system = momentum_.system();
    const vector velocity = cmptDivide(system.sumMagResidual(), system.normFactor(faces_, flow_.U));
    const scalar pressure =
        correction_.system().sumMagResidual() / correction_.system().normFactor(faces_, flow_.p);
    velocityResiduals_ = SolverPerformance<vector>("coupled", flow_.U.name(), velocity);
    pressureResiduals_ = solverPerformance("coupled", flow_.p.name(), pressure);
    residualSize_ = system_.residualSize();
}

// The conditions were evaluated for the last flux, and will answer its change to the implied one
void Coupled::anticipateFeedback()
{
    feedback_.update(boundary_, continuity_.faceMobility(), control_.leastSpeed());
    for (const FluxFeedback::Face& resisting : feedback_.faces())
    {
        const label face = resisting.index;
        const scalar change = resisting.share * (impliedFlux_[face] - flow_.flux()[face]);
        const scalar far = 1 - force_.pressureWeight()[face];
        impliedFlux_[face] = flow_.flux()[face] + change;
        momentum_.addForce(faces_.owner[face],
                           -far * resisting.resistance * change
                               * cmptMultiply(faces_.solved, faces_.area[face]));
        continuity_.scaleMobility(face, resisting.share);
    }
}

void Coupled::judgeLastStep()
{
    if (residualSize_ <= roundOffResidual * velocitySize())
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
        if (momentum_.steady())
        {
            flow_.steadying().tighten(relativeStepSize());
        }
        control_.backOff("the residual has stopped falling");
        if (control_.fallenBack())
        {
            reopenConditions();
        }
    }
}

scalar Coupled::relativeStepSize() const
{
    const scalar step = sumOverRows(faces_.nCells, [&](const label cell)
                                    { return magSqr(fromLanes(step_.cells[cell])); });
    return std::sqrt(step) / (velocitySize() + ROOTVSMALL);
}

scalar Coupled::velocitySize() const
{
    return std::sqrt(
        sumOverRows(faces_.nCells, [&](const label cell) { return magSqr(flow_.U[cell]); }));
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
    options_.undo();
    fallback_.keepProgress();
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

    log_.report(velocityResiduals_, momentum_.system());
    log_.report(pressureResiduals_, correction_.system());
}

void Coupled::makeRoomForModel()
{
    if (flow_.turbulent())
    {
        system_.release();
        momentum_.releaseSystem();
        momentum_.releaseVelocities();
        correction_.releaseSystem();
    }
}

void Coupled::takeStep()
{
    scalarField flux(flow_.flux());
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
        const bool prescribed = boundary_[face].open == 0 && !boundary_[face].extrapolated;
        flux[face] = prescribed ? impliedFlux_[face] : flux[face] + step_.passengers[face];
    }
    flow_.setFlux(std::move(flux));
    momentum_.correctVelocity([&](const label cell) { return fromLanes(step_.cells[cell]); });
    level_.correct([&](const label cell) { return step_.cells[cell][3]; });
    turbulence_.apply(step_);

    if (!options_.apply(step_))
    {
        // The state has moved in a way that the history does not hold
        anderson_.forget();
    }
    log_.reportContinuity(flow_.flux());
}

} // namespace collocated
} // namespace Foam
