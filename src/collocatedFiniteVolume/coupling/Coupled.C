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
const std::size_t andersonDepth = 6;
const Simple::Factors cautiousSimplec{0.7, 0.8, true};

//- Relative to U, a residual that is noise, and so can neither jump nor stagnate
const scalar roundOffResidual = 1e-13;

const label mostTurbulencePasses = 6;
const label iterationsPerPass = 3;
const scalar worthwhileChange = 0.4;
} // namespace

Coupled::Coupled(FlowEquations& equations)
    : equations_(equations), flow_(equations.flow), faces_(equations.faces),
      momentum_(equations.momentum), system_(equations), anderson_(andersonDepth),
      turbulence_(flow_),
      control_(flow_.turbulent(), std::pow(returnReduce(scalar(faces_.nCells), sumOp<scalar>()),
                                           1.0 / faces_.mesh.nGeometricD())),
      fallback_(equations), before_(flow_.mesh)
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
    fallback_.iterate(cautiousSimplec);
    control_.countFallback();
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
    if (momentum_.options.any())
    {
        constrain();
    }
    equations_.continuity.predict(1, impliedFlux_);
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

// The whole momentum matrix answers a uniform force here, not just its diagonal
void Coupled::constrain()
{
    Transport<vector>& equation = momentum_.equation;
    scalarField stiffness(SubList<scalar>(equation.diagonal, faces_.nCells));

    bool forceIsSteered = false;
    for (const fv::option& option : flow_.options())
    {
        forceIsSteered =
            forceIsSteered || option.type().find("eanVelocityForce") != std::string::npos;
    }
    if (forceIsSteered)
    {
        scalarField rowSum(control_.pseudoTime(faces_, flow_.flux));
        rowSum.resize(faces_.nCells);
        rowSum += cmptAv(equation.system.rowSum);
        const scalarField& V = flow_.mesh.V();
        stiffness = V / equations_.solver.response(equation.system.link, rowSum, V);
    }
    momentum_.options.constrain(equation, stiffness);
}

void Coupled::judgeLastStep()
{
    if (residualSize_
        < roundOffResidual
              * std::sqrt(sumOverRows(
                  faces_.nCells, [&](const label cell) { return magSqr(flow_.U[cell]); })))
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
    forgetHistory();
    control_.backOff(reason);
    if (!control_.fallenBack())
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
        step_.passengers[face] += float(impliedFlux_[face] - flux[face]);
    }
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
    equations_.correctPressure([&](const label cell) { return step_.cells[cell][3]; });
    turbulence_.apply(step_);

    if (momentum_.options.correct())
    {
        // The state has moved in a way that the history does not hold
        anderson_.forget();
    }
    equations_.log.reportContinuity(flux);
}

} // namespace collocated
} // namespace Foam
