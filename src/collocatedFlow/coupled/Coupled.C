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

//- A linear solve has failed if it leaves this fraction of its residual
const scalar failedReduction = 0.99;
} // namespace

Coupled::Coupled(FlowEquations& equations, Scalar* temperature, const CorrectionSolver& solver,
                 ResidualLog& log)
    : FlowAlgorithm(equations), equations_(equations), log_(log), feedback_(flow_),
      temperature_(temperature ? new TemperatureCoupling(equations, *temperature) : nullptr),
      system_(equations, solver.levels(), feedback_, temperature_.get()), anderson_(andersonDepth),
      options_(equations, solver), turbulence_(flow_.turbulence())
{
}

void Coupled::reset()
{
    anderson_.reset();
    turbulence_.restart();
    if (temperature_)
    {
        temperature_->reset();
    }
}

// Where a porous zone holds the fluid back, the free-fall speed would make the pseudo-time step far
// too short for heat to be conducted through it
scalarField Coupled::leastSpeeds() const
{
    scalarField speeds(max(startUpSpeed_, buoyantSpeed_) > 0 ? faces_.nSlots : 0, startUpSpeed_);
    for (label cell = 0; buoyantSpeed_ > 0 && cell < faces_.nCells; ++cell)
    {
        const scalar drag = force_.hasCellForce() ? force_.drag()[cell] : 0;
        const scalar fallTime = flow_.buoyancy()->height() / buoyantSpeed_;
        speeds[cell] = max(startUpSpeed_, buoyantSpeed_ / (1 + drag * fallTime));
    }
    return speeds;
}

// V/dt for each cell and ghost
scalarField Coupled::pseudoTime(const scalar cfl) const
{
    const scalarField& flux = flow_.flux();
    scalarField result(faces_.nSlots, 0.0);
    const scalar factor = 0.5 / cfl;
    const scalarField leastSpeed(leastSpeeds());
    forAll(flux, face)
    {
        const scalar area = leastSpeed.empty() ? 0 : mag(faces_.area[face]);
        for (const label slot : {faces_.owner[face], faces_.neighbour[face]})
        {
            result[slot] += factor * max(mag(flux[face]), area > 0 ? leastSpeed[slot] * area : 0);
        }
    }
    return result;
}

void Coupled::assemble(const StepSettings& settings)
{
    assembled_ = feedback_.isWithinRange();
    if (!assembled_)
    {
        residualSize_ = std::numeric_limits<scalar>::infinity();
        return;
    }
    momentum_.assemble();
    momentum_.releaseGradients();
    startUpSpeed_ = momentum_.startUpSpeed();
    if (temperature_)
    {
        if (!temperature_->assemble())
        {
            anderson_.reset();
        }
        buoyantSpeed_ = momentum_.steady() ? temperature_->buoyantSpeed() : 0;
    }
    if (momentum_.hasOptions())
    {
        options_.constrain(pseudoTime(settings.coupled.cfl));
    }
    continuity_.predict(momentum_.rAU(), 1, impliedFlux_);
    feedback_.update(boundary_, continuity_.rAUf(), startUpSpeed_);
    anticipateFeedback();
    correction_.assemble(continuity_.rAUf(), pressure_.values());
    correction_.setSource(impliedFlux_);

    const vector velocity = momentum_.system().norms(faces_, flow_.U).normalised();
    const scalar pressure = correction_.system().norms(faces_, flow_.p).normalised();
    velocityResiduals_ = SolverPerformance<vector>("coupled", flow_.U.name(), velocity);
    pressureResiduals_ = solverPerformance("coupled", flow_.p.name(), pressure);
    residualSize_ = system_.residualSize();
}

// The boundary conditions were evaluated for the last flux, and will respond to its change to the
// implied one
void Coupled::anticipateFeedback()
{
    const auto addPressure = [&](const label face, const scalar pressure)
    {
        const scalar far = 1 - force_.pressureWeight()[face];
        momentum_.addForce(faces_.owner[face],
                           -far * pressure * cmptMultiply(faces_.solved, faces_.area[face]));
    };
    const auto changeOf = [&](const FluxFeedback::Face& resisting)
    { return impliedFlux_[resisting.index] - flow_.flux()[resisting.index]; };

    for (const FluxFeedback::Face& resisting : feedback_.faces())
    {
        const label face = resisting.index;
        const scalar change = resisting.share * changeOf(resisting);
        impliedFlux_[face] = flow_.flux()[face] + change;
        addPressure(face, resisting.resistance * change);
        continuity_.scaleRAUf(face, resisting.share);
    }
    feedback_.findCommonPressure(changeOf,
                                 [&](const FluxFeedback::Face& resisting, const scalar pressure)
                                 {
                                     impliedFlux_[resisting.index] -=
                                         resisting.conductance * pressure;
                                     addPressure(resisting.index, resisting.share * pressure);
                                 });
}

// The CFL number may have risen with the residual that assemble() has just found
bool Coupled::correct(const StepSettings& settings)
{
    const CoupledSystem::Outcome outcome =
        system_.solve(settings.coupled, pseudoTime(settings.coupled.cfl), residualSize_, step_);
    if (!(outcome.reduction < failedReduction))
    {
        return false;
    }
    report(outcome);
    releaseForTurbulence();
    takeStep();
    return true;
}

void Coupled::reject()
{
    if (assembled_)
    {
        equations_.releaseBoundaryCoefficients();
        if (temperature_)
        {
            flow_.buoyancy()->T.correctBoundaryConditions();
        }
    }
    options_.undo();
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
    if (temperature_)
    {
        temperature_->report(outcome, log_);
    }
}

void Coupled::releaseForTurbulence()
{
    if (flow_.turbulent())
    {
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
        step_.flux[face] += float(impliedFlux_[face] - flux[face]);
    }
    options_.contributeTo(step_);
    turbulence_.contributeTo(step_);
    anderson_.accelerate(step_);

    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        flux[face] += step_.flux[face];
    }
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const bool prescribed = boundary_[face].open == 0 && !boundary_[face].extrapolated;
        flux[face] = prescribed ? impliedFlux_[face] : flux[face] + step_.flux[face];
    }
    flow_.setFlux(std::move(flux));
    momentum_.correctVelocity([&](const label cell) { return fromLanes(step_.flow[cell]); });
    if (temperature_)
    {
        temperature_->apply(step_);
    }
    level_.correct(
        [&](const label cell) {
            return step_.flow[cell][3]
                   + (temperature_ ? temperature_->pressureChange(step_, cell) : 0);
        });
    turbulence_.apply(step_);

    if (!options_.apply(step_))
    {
        // The fvOptions have changed U outside the step, so the earlier steps no longer describe it
        anderson_.reset();
    }
    log_.reportContinuity(flow_.netInflow());
}

} // namespace collocated
} // namespace Foam
