// SPDX-License-Identifier: GPL-3.0-or-later

#include "NonlinearSolver.H"

#include "ObservedMesh.H"
#include "boundVanishedCells.H"
#include "hydrostaticStart.H"
#include "potentialStart.H"
#include "remedyMessages.H"
#include "temperatureStep.H"
#include "turbulenceCorrection.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Saving copies every field, so a transient run does it only so often after its first steps
const label timeStepsPerCheckpoint = 8;

//- A failed run ends on the best checkpoint if that has under this fraction of the last residual
const scalar clearlyBetter = 0.1;

} // namespace

NonlinearSolver::NonlinearSolver(Flow& flow, Scalars& scalars, CorrectionSolver& solver,
                                 ResidualLog& log, const bool alwaysCoupled)
    : flow_(flow), scalars_(scalars), solver_(solver), log_(log), alwaysCoupled_(alwaysCoupled),
      equations_(flow.frozen ? nullptr : new FlowEquations(flow)), fields_(flow, scalars),
      monitor_(flow.faces.cellsAcross()), control_(readRequest(), flow.faces.cellsAcross())
{
}

bool NonlinearSolver::coupledIsSet() const
{
    return alwaysCoupled_ || coupledIsSetIn(flow_.mesh);
}

bool NonlinearSolver::asksForCoupled() const
{
    return equations_ && coupledIsSet();
}

bool NonlinearSolver::couldBeCoupled() const
{
    return steadyFlow() && !alwaysCoupled_ && !algorithmSettings(flow_.mesh).found("coupled");
}

IterationControl::Request NonlinearSolver::readRequest() const
{
    const bool coupled = asksForCoupled();
    return {coupled ? Algorithm::coupled : Algorithm::simple,
            coupled || !settingsWith(flow_.mesh, "coupled").found("coupled"), steadyFlow(),
            flow_.turbulent(),
            equations_
                ? readRelaxationFactors(flow_.p, coupled, stage_.finalRelaxation && transientFlow())
                : RelaxationFactors{}};
}

void NonlinearSolver::begin()
{
    // The fields may be those of a coupled run
    if (equations_ && !asksForCoupled() && !flow_.fluxIsGuessed()
        && !flowIsTimeAccurate(flow_.mesh))
    {
        boundVanishedCells(flow_);
    }
    if (equations_)
    {
        startFromHydrostaticPressure(*equations_, solver_);
    }
    wordList solvedApart = scalars_.transientFields();
    if (coupledTemperature())
    {
        const word& name = coupledTemperature()->field().name();
        inplaceSubsetList(solvedApart, [&](const word& each) { return each != name; });
    }
    checkpoints_.reset(new Checkpoints(flow_, solvedApart));
    fields_.recordSpeedIn(monitor_);
    fields_.recordIn(monitor_, log_);
    if (equations_)
    {
        simple_.reset(new Simple(*equations_, solver_, log_));
    }
    if (asksForCoupled())
    {
        startFromPotentialFlow(*equations_, solver_);
    }
}

void NonlinearSolver::beginStep()
{
    ObservedMesh::of(flow_.mesh).setOwner(ObservedMesh::Owner::model);
    if (!checkpoints_)
    {
        begin();
    }
    control_.update(readRequest());
    followControl();
    flow_.limiterRelaxation().resetDeparture();
    if (transientFlow())
    {
        control_.beginTimeStep();
        monitor_.forgetResiduals();
        if (coupled_)
        {
            coupled_->forgetHistory();
        }
    }
}

void NonlinearSolver::keepStartOfStep()
{
    checkpoints_->start.save(flow_.mesh.time().timeIndex() - 1);
}

void NonlinearSolver::returnToStartOfStep()
{
    checkpoints_->start.restore();
    if (monitor_.speedIsImplausible() || !monitor_.unboundedField().empty())
    {
        flow_.resetOptions();
        monitor_.forgetAll();
        fields_.recordSpeedIn(monitor_);
    }
}

void NonlinearSolver::beginIteration(const IterationStage& stage)
{
    solver_.setFinal(stage.finalSolvers);
    flow_.limiterRelaxation().freezeWeights(stage.nAdded > 0);
    if (transientFlow() && isTimeAccurate(flow_.mesh))
    {
        // The mean over the added iterations, since a shear-thickening viscosity would alternate
        correctViscosityOnce(flow_.turbulence(), 1.0 / (1 + stage.nAdded));
    }
    const bool changed = stage.finalRelaxation != stage_.finalRelaxation;
    stage_ = stage;
    if (changed)
    {
        control_.update(readRequest());
    }
}

void NonlinearSolver::followControl()
{
    flow_.limiterRelaxation().setFactor(control_.limiterRelaxation());
    const bool coupled = control_.algorithm() == Algorithm::coupled;
    if (equations_ && (!turbulence_ || coupled != bool(coupled_)))
    {
        if (coupled_)
        {
            boundVanishedCells(flow_);
        }
        turbulence_.reset(new TurbulenceSolver(flow_, coupled, solver_, log_));
        coupled_.reset(coupled ? new Coupled(*equations_, coupledTemperature(), solver_, log_)
                               : nullptr);
        monitor_.forgetResiduals();
    }
}

bool NonlinearSolver::takeCoupledStep()
{
    while (coupled_)
    {
        const scalar residual = coupled_->evaluateResiduals(control_.coupledSettings());
        monitor_.recordResidual(residual);
        if (std::isfinite(residual) && !monitor_.residualJumped())
        {
            accept(residual);
            if (coupled_->solve(control_.coupledSettings()))
            {
                coupled_->takeStep();
                return true;
            }
        }
        coupled_->rejectStep();
        respondTo({Convergence::diverging, residual, 0, 0});
    }
    return false;
}

Simple& NonlinearSolver::beginSimpleIteration()
{
    simple_->assembleMomentum(control_.relaxationFactors());
    if (steadyFlow() || asksForCoupled())
    {
        const scalar residual = simple_->residualSize();
        monitor_.recordResidual(residual);
        accept(residual);
    }
    return *simple_;
}

void NonlinearSolver::accept(const scalar residual)
{
    if (std::isfinite(residual) && !monitor_.speedIsImplausible() && control_.accept(residual))
    {
        checkpoints_->best.save(flow_.mesh.time().timeIndex() - 1);
    }
}

bool NonlinearSolver::speedIsBounded()
{
    // Where U first goes wrong says more than where it ends up
    const bool wasImplausible = monitor_.speedIsImplausible();
    const Peak peak = fields_.recordSpeedIn(monitor_);
    if (!wasImplausible)
    {
        divergence_ = peak;
    }
    return !monitor_.speedIsUnbounded();
}

Scalar* NonlinearSolver::coupledTemperature() const
{
    Scalar* temperature = scalars_.temperature();
    return temperature && temperature->steady() != transientFlow() ? temperature : nullptr;
}

void NonlinearSolver::solveScalars()
{
    Scalar* temperature = scalars_.temperature();
    if (temperature && !(coupled_ && coupledTemperature()))
    {
        const scalar factor = scalars_.relaxationOf(*temperature, stage_.finalRelaxation);
        solveTemperature(flow_, *temperature, control_.equationRelaxation(factor),
                         transientFlow() ? nullptr : &simple_->velocityResponse(), solver_, log_);
    }

    if (transient() || !coupledIsSet())
    {
        scalars_.solve(stage_.finalRelaxation);
    }
    else if (!scalars_.solveUnrelaxed())
    {
        monitor_.forgetFields();
        ++nHistoryRestarts_;
    }
}

bool NonlinearSolver::verifyTurbulence()
{
    if (!coupled_ || turbulence_->verify())
    {
        return true;
    }
    coupled_->forgetHistory();
    monitor_.forgetResiduals();
    restartHistories();
    return false;
}

void NonlinearSolver::correctTurbulence(const bool lastOfStep)
{
    if (turbulence_)
    {
        turbulence_->correct(control_.turbulenceRelaxation(), lastOfStep);
    }
}

bool NonlinearSolver::recordStep()
{
    const ObservedMesh& mesh = ObservedMesh::of(flow_.mesh);
    mesh.setOwner(ObservedMesh::Owner::functionObject);
    if (monitor_.speedIsUnbounded())
    {
        return false;
    }
    if (flow_.buoyancy())
    {
        flow_.buoyancy()->updatePressure();
    }
    fields_.recordIn(monitor_, log_);
    monitor_.setAccelerated(bool(coupled_));
    objectResiduals_ = mesh.initialResiduals(ObservedMesh::Owner::functionObject);
    mesh.forgetResiduals();
    const word unbounded = monitor_.unboundedField();
    if (!unbounded.empty())
    {
        divergence_ = monitor_.speedIsImplausible() ? divergence_ : fields_.peakOf(unbounded);
        return false;
    }

    const Time& clock = flow_.mesh.time();
    const bool due = clock.timeIndex() - checkpoints_->start.timeIndex() >= timeStepsPerCheckpoint
                     || clock.timeIndex() - clock.startTimeIndex() < timeStepsPerCheckpoint;
    if (!steadyFlow() && due && monitor_.isBounded() && timeErrorControl(flow_.mesh) == 0)
    {
        checkpoints_->start.save(clock.timeIndex());
    }
    return true;
}

bool NonlinearSolver::applyRemedy()
{
    return respondTo(monitor_.observe());
}

bool NonlinearSolver::respondTo(const Observation& seen)
{
    const Algorithm before = control_.algorithm();
    const Decision decision = control_.decide(seen);
    if (decision.remedy == Remedy::none)
    {
        return false;
    }
    ++remedies_[decision.remedy];
    Info << describeRemedy(seen.state, decision, control_, checkpoints_->best.timeIndex()).c_str()
         << endl;

    if (decision.returnTo != Checkpoint::none)
    {
        (decision.returnTo == Checkpoint::best ? checkpoints_->best : checkpoints_->start)
            .restore();
    }
    if (decision.remedy == Remedy::restart || decision.returnTo == Checkpoint::start)
    {
        flow_.resetOptions();
        monitor_.forgetAll();
        fields_.recordSpeedIn(monitor_);
    }
    followControl();
    if (coupled_)
    {
        coupled_->forgetHistory();
    }
    monitor_.restartStallCount();

    // The size of a coupled step hardly depends on the CFL number, so its history stays valid
    const bool coupledThroughout = before == Algorithm::coupled && coupled_;
    if (decision.returnTo != Checkpoint::none || !coupledThroughout)
    {
        restartHistories();
    }
    return true;
}

void NonlinearSolver::restartHistories()
{
    monitor_.forgetFields();
    fields_.recordIn(monitor_, ResidualLog(flow_.faces));
    ++nHistoryRestarts_;
}

const SavedState& NonlinearSolver::restoreAfterDivergence()
{
    const SavedState& checkpoint = steadyFlow() ? checkpoints_->best : checkpoints_->start;
    checkpoint.restore();
    return checkpoint;
}

scalar NonlinearSolver::momentumResidual()
{
    equations_->momentum().assemble();
    const scalar residual = equations_->momentum().residualSize();
    equations_->releaseBoundaryCoefficients();
    return residual;
}

// Both residuals are evaluated anew, as the case may have changed since the checkpoint
const SavedState* NonlinearSolver::restoreIfBetter()
{
    if (!steadyFlow() || (remedies_.empty() && !monitor_.speedIsImplausible()))
    {
        return nullptr;
    }
    const SavedState last(flow_, flow_.mesh.time().timeIndex());
    const scalar lastResidual = momentumResidual();
    checkpoints_->best.restore();
    const bool better = momentumResidual() < clearlyBetter * lastResidual;
    (better ? checkpoints_->best : last).restore();
    return better ? &checkpoints_->best : nullptr;
}

} // namespace collocated
} // namespace Foam
