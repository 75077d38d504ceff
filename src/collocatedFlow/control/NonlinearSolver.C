// SPDX-License-Identifier: GPL-3.0-or-later

#include "NonlinearSolver.H"

#include "ObservedMesh.H"
#include "boundVanishedCells.H"
#include "hydrostaticStart.H"
#include "outflowPressure.H"
#include "potentialStart.H"
#include "remedyMessages.H"
#include "simpleControl.H"

namespace Foam
{
namespace collocated
{

//- OpenFOAM's models rely on a solution control to keep the fields that they relax against, and to
//  mark the first iteration of a step. This one reads no dictionary, and decides nothing.
class NonlinearSolver::SolutionControl : private simpleControl
{
public:
    explicit SolutionControl(const fvMesh& mesh)
        : simpleControl(const_cast<fvMesh&>(mesh), "none", false)
    {
    }

    using simpleControl::setFirstIterFlag;
    using simpleControl::storePrevIterFields;
};

NonlinearSolver::NonlinearSolver(Flow& flow, FlowEquations* const equations, Scalars& scalars,
                                 const Simple::Steps steps, CorrectionSolver& solver,
                                 ResidualLog& log)
    : flow_(flow), equations_(equations), solver_(solver), log_(log),
      solutionControl_(new SolutionControl(flow.mesh)), flowModule_(flow), scalars_(flow, scalars),
      heat_(flow.buoyancy() ? new HeatModule(flow, *scalars.temperature(), solver, log) : nullptr),
      turbulence_(equations ? new TurbulenceModule(flow, solver, log) : nullptr),
      simple_(equations ? new Simple(*equations, steps, solver, log) : nullptr),
      monitor_(flow.faces.cellsAcross()), control_(request(), flow.faces.cellsAcross())
{
    modules_ = {heat_.get(), equations ? &flowModule_ : nullptr, turbulence_.get(), &scalars_};
    modules_.erase(std::remove(modules_.begin(), modules_.end(), nullptr), modules_.end());
}

NonlinearSolver::~NonlinearSolver() = default;

IterationControl::Request NonlinearSolver::request() const
{
    if (!equations_)
    {
        return {Controls::Coupling::never, false, {1, 1, false}};
    }
    return {flow_.plan.controls.coupling, flow_.turbulent(),
            readRelaxationFactors(flow_.plan, flow_.mesh, stage_.finalRelaxation)};
}

// Function objects make their fields only when Time first advances, so this cannot be done earlier
void NonlinearSolver::prepareFirstStep()
{
    const RunPlan& plan = flow_.plan;
    if (equations_)
    {
        // The fields may have been written by a coupled run; see TurbulenceModule::follow
        if (!plan.controls.coupled() && !flow_.fluxIsGuessed() && !plan.flowMarches())
        {
            boundVanishedCells(flow_);
        }
        startFromHydrostaticPressure(*equations_, solver_);

        initial_.reset(new SavedState(flow_, flow_.mesh.time().startTimeIndex()));
    }
    recordSpeed();
    recordFields(log_);
    if (equations_ && plan.controls.coupled())
    {
        startFromPotentialFlow(*equations_, solver_);
    }
}

void NonlinearSolver::beginStep(IterationTest& test)
{
    if (equations_)
    {
        resetOutflowPressure(flow_);
    }
    solutionControl_->storePrevIterFields();
    ObservedMesh::of(flow_.mesh).setOwner(ObservedMesh::Owner::model);
    if (!test_)
    {
        prepareFirstStep();
    }
    test_ = &test;
    nIterationsOfStep_ = 0;

    const Algorithm before = control_.algorithm();
    control_.update(request());
    followControl();
    if (control_.algorithm() != before)
    {
        reset(Reset::method);
    }
    flow_.limiterRelaxation().resetDeparture();
}

void NonlinearSolver::followControl()
{
    flow_.limiterRelaxation().setFactor(control_.limiterRelaxation());
    const bool coupled = control_.algorithm() == Algorithm::coupled;
    if (equations_ && (!algorithm_ || coupled != bool(coupled_)))
    {
        turbulence_->follow(coupled);
        Scalar* temperature = heat_ ? heat_->coupledTemperature() : nullptr;
        coupled_.reset(coupled ? new Coupled(*equations_, temperature, solver_, log_) : nullptr);
        algorithm_ = coupled ? static_cast<FlowAlgorithm*>(coupled_.get()) : simple_.get();
    }
}

bool NonlinearSolver::nextIteration()
{
    const bool first = nIterationsOfStep_ == 0;
    if (!first)
    {
        gatherResiduals(ObservedMesh::of(flow_.mesh).lastResidualsOfModel());
        if (monitor_.speedIsUnbounded() || test_->holds())
        {
            return false;
        }
    }
    const bool wasFinal = stage_.finalRelaxation;
    stage_ = test_->beginIteration();
    if (stage_.finalRelaxation != wasFinal)
    {
        control_.update(request());
    }
    solver_.setFinal(stage_.finalSolvers);
    flow_.limiterRelaxation().freezeAfter(stage_.nAdded);
    if (turbulence_)
    {
        turbulence_->beginIteration(stage_);
    }
    solutionControl_->setFirstIterFlag(false, first);
    log_.beginIteration(first);
    ++nIterationsOfStep_;
    ++nIterations_;
    return true;
}

// A rejected step of the flow must not undo the scalars that march apart from it
void NonlinearSolver::makeBestCheckpoint()
{
    wordList solvedApart(flow_.plan.marchingFields);
    const bool withT = heat_ && heat_->coupledTemperature();
    inplaceSubsetList(solvedApart,
                      [&](const word& name) { return name != "U" && !(withT && name == "T"); });
    best_.reset(new SavedState(flow_, flow_.mesh.time().timeIndex() - 1, solvedApart));
}

bool NonlinearSolver::takeStep()
{
    if (!best_ && control_.needsResidual())
    {
        makeBestCheckpoint();
    }
    algorithm_->assemble(control_.stepSettings());
    if (control_.needsResidual())
    {
        const scalar residual = algorithm_->residualSize();
        monitor_.recordResidual(residual);
        // SIMPLE's residual may jump on its way down, but a coupled step that does so has failed
        if (coupled_ && (!std::isfinite(residual) || monitor_.residualJumped()))
        {
            return false;
        }
        if (std::isfinite(residual) && !monitor_.speedIsImplausible()
            && control_.accept(residual, monitor_.sustainedSpeed()) && monitor_.sizesArePlausible())
        {
            best_->save(flow_.mesh.time().timeIndex() - 1);
        }
    }
    return algorithm_->correct(control_.stepSettings());
}

bool NonlinearSolver::correctFlow()
{
    while (algorithm_ && !takeStep())
    {
        algorithm_->reject();
        apply(control_.afterFailedStep());
    }

    // Where U first goes wrong says more than where it ends up
    const bool wasImplausible = monitor_.speedIsImplausible();
    const Peak peak = recordSpeed();
    if (!wasImplausible)
    {
        divergence_ = peak;
    }
    return !monitor_.speedIsUnbounded();
}

void NonlinearSolver::solveScalars()
{
    if (heat_)
    {
        heat_->solve(*algorithm_, control_.stepSettings(), stage_);
    }
    if (!scalars_.solve(stage_))
    {
        reset(Reset::iterates);
    }
}

void NonlinearSolver::correctTurbulence()
{
    const bool last = test_->judgeIteration();
    if (last)
    {
        flow_.limiterRelaxation().freezeAfter(0);
    }
    if (turbulence_ && (last || !flow_.plan.controls.turbOnFinalIterOnly))
    {
        turbulence_->solve(control_.stepSettings(), last);
    }
}

bool NonlinearSolver::endStep()
{
    const ObservedMesh& mesh = ObservedMesh::of(flow_.mesh);
    mesh.setOwner(ObservedMesh::Owner::functionObject);
    if (monitor_.speedIsUnbounded())
    {
        return false;
    }
    if (equations_)
    {
        lowerOutflowPressure(flow_);
    }
    if (flow_.buoyancy())
    {
        flow_.buoyancy()->updatePressure();
    }
    recordFields(log_);
    monitor_.setAccelerated(bool(coupled_));
    gatherResiduals(mesh.initialResiduals(ObservedMesh::Owner::model));
    const Residuals& ofObjects = mesh.initialResiduals(ObservedMesh::Owner::functionObject);
    residuals_.insert(ofObjects.begin(), ofObjects.end());
    mesh.clearResiduals();

    const word unbounded = monitor_.unboundedField();
    const word suspect = unbounded.empty() ? monitor_.implausibleField() : unbounded;
    if (!suspect.empty() && !monitor_.speedIsImplausible())
    {
        divergence_ = findPeak(flow_, suspect);
    }
    return unbounded.empty();
}

Peak NonlinearSolver::recordSpeed()
{
    return flowModule_.recordSpeedIn(monitor_, heat_ ? heat_->updateDrivenSpeed() : 0);
}

void NonlinearSolver::recordFields(const ResidualLog& log)
{
    for (PhysicsModule* module : modules_)
    {
        module->recordIn(monitor_, log);
    }
    monitor_.recordSizes();
}

void NonlinearSolver::gatherResiduals(const Residuals& ofModel)
{
    residuals_ = log_.residuals();
    residuals_.insert(log_.componentResiduals().begin(), log_.componentResiduals().end());
    residuals_.insert(ofModel.begin(), ofModel.end());
}

bool NonlinearSolver::apply(const Decision& decision)
{
    if (decision.remedy == Remedy::none
        || (!equations_ && decision.symptom != Convergence::scalarCycle))
    {
        return false;
    }
    ++remedies_[decision.remedy];
    Info << describeRemedy(decision, control_, best_ ? best_->timeIndex() : 0).c_str() << endl;
    if (decision.returnTo != Checkpoint::none)
    {
        (decision.returnTo == Checkpoint::best ? best_ : initial_)->restore();
    }
    const FlowAlgorithm* before = algorithm_;
    followControl();

    // The size of a coupled step hardly depends on the CFL number, so the histories stay valid
    const bool restarts =
        decision.remedy == Remedy::restart || decision.returnTo == Checkpoint::initial;
    reset(restarts                                            ? Reset::restart
          : algorithm_ != before                              ? Reset::method
          : coupled_ && decision.returnTo == Checkpoint::none ? Reset::cflNumber
                                                              : Reset::iterates);
    return true;
}

void NonlinearSolver::reset(const Reset cause)
{
    monitor_.reset(cause);
    if (algorithm_)
    {
        algorithm_->reset();
    }
    if (cause == Reset::timeStep)
    {
        control_.beginTimeStep();
        initial_.reset();
    }
    if (cause == Reset::restart || cause == Reset::divergedStep)
    {
        flow_.resetOptions();
        recordSpeed();
    }
    if (restartsHistories(cause))
    {
        recordFields(ResidualLog(flow_.faces));
    }
    if (listener_)
    {
        listener_(cause);
    }
}

bool NonlinearSolver::verifyTurbulence()
{
    const bool agrees = !turbulence_ || turbulence_->verify();
    if (!agrees)
    {
        reset(Reset::method);
    }
    return agrees;
}

} // namespace collocated
} // namespace Foam
