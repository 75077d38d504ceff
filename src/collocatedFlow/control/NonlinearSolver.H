// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Checkpoints.H"
#include "Coupled.H"
#include "IterationControl.H"
#include "Simple.H"
#include "SolvedFields.H"
#include "TurbulenceSolver.H"

namespace Foam
{
namespace collocated
{

//- Runs SIMPLE or the coupled correction. It reports to ConvergenceMonitor, and carries out what
//  IterationControl decides.
class NonlinearSolver
{
public:
    NonlinearSolver(Flow& flow, Scalars& scalars, CorrectionSolver& solver, ResidualLog& log,
                    bool alwaysCoupled);

    //- Whether the flow or a scalar marches in time
    bool transient() const { return transientFlow() || scalars_.transient(); }
    const TimeScheme* timeSchemeOfFlow() const
    {
        return transientFlow() ? &equations_->momentum().timeScheme() : nullptr;
    }
    bool transientFlow() const { return equations_ && !equations_->momentum().steady(); }

    //- Whether the case or the command line asks for the coupled correction
    bool asksForCoupled() const;

    //- Whether the flow is steady, and the case neither asks for that correction nor forbids it
    bool couldBeCoupled() const;

    //- Takes in any edit of fvSolution
    void beginStep();

    //- Keeps the fields from which a time step starts
    void keepStartOfStep();

    //- Puts those back, so that the step can be repeated
    void returnToStartOfStep();

    //- Takes the present speed as one that the flow sustains, after a step that resolves it
    void trustSpeed() { monitor_.trustSpeed(); }

    //- See Simple
    void guessPressureCorrection(std::unique_ptr<scalarField> guess)
    {
        simple_->guessPressureCorrection(std::move(guess));
    }

    void beginIteration(const IterationStage& stage);

    //- Corrects U, p and phi together. False if this iteration is SIMPLE's.
    bool takeCoupledStep();

    //- SIMPLE, with its momentum equation assembled for the present fields
    Simple& beginSimpleIteration();

    //- Records the speed after a correction. False if it is unbounded.
    bool speedIsBounded();

    //- Those of transportProperties and of function objects, and after SIMPLE the temperature
    void solveScalars();

    //- Brings the viscosity and the turbulence model up to the new flow
    void correctTurbulence(bool lastOfStep);

    //- Records the fields at the end of a step. False if one has diverged.
    bool recordStep();

    //- Before a run is called converged. False if the turbulence model's fast path turns out to
    //  differ from OpenFOAM's model, which then takes over.
    bool verifyTurbulence();

    //- Takes any remedy that the recorded step calls for. False if none is taken.
    bool applyRemedy();

    //- For a time step whose iteration converges slowly. False if no remedy is left.
    bool applyRemedyForSlowStep()
    {
        return transientFlow() && !coupled_ && respondTo({Convergence::stalled, 0, 0, 0});
    }

    //- Whether the last iteration changed a pressure that a boundary fixes. Collective.
    bool fixedPressureHasMoved() const
    {
        return transientFlow()
               && returnReduce(equations_->boundary().fixedPressureHasMoved(), orOp<bool>());
    }

    //- Whether a remedy has put coupled steps in the place of SIMPLE
    bool hasSwitchedToCoupled() const { return coupled_ && !asksForCoupled(); }

    //- After divergence: the checkpoint that the run is to end on, which it restores
    const SavedState& restoreAfterDivergence();

    //- For a steady run that ends unconverged after a remedy: restores the best checkpoint if that
    //  is far better than the present fields, and gives it. Otherwise nullptr.
    const SavedState* restoreIfBetter();

    const ConvergenceMonitor& monitor() const { return monitor_; }

    //- Of the equations that function objects have solved since the step before
    const std::map<word, scalar>& objectResiduals() const { return objectResiduals_; }

    //- How often each remedy has been taken
    const std::map<Remedy, label>& remedies() const { return remedies_; }

    //- Whether a run may end on a small limit cycle: a remedy has been tried, or there is none
    bool acceptsLimitCycle() const { return !steadyFlow() || control_.hasTreatedStall(); }

    //- How often the monitor's histories have begun anew
    label nHistoryRestarts() const { return nHistoryRestarts_; }

    //- Where the field that diverged first went wrong
    const Peak& divergence() const { return divergence_; }

    //- See Transport::upwindFraction
    scalar upwindFraction() const { return simple_ ? equations_->momentum().upwindFraction() : -1; }

private:
    //- Whether the flow is solved for, and nothing marches in time
    bool steadyFlow() const { return equations_ && !transient(); }

    //- The temperature of a buoyant flow, which a coupled step solves for too. nullptr if there is
    //  none, or if only one of the two marches in time.
    Scalar* coupledTemperature() const;

    bool coupledIsSet() const;
    IterationControl::Request readRequest() const;
    void begin();
    void accept(scalar residual);
    bool respondTo(const Observation& seen);
    void followControl();
    void restartHistories();
    scalar momentumResidual();

    Flow& flow_;
    Scalars& scalars_;
    CorrectionSolver& solver_;
    ResidualLog& log_;
    const bool alwaysCoupled_;

    // A frozen flow has none of these. The last exists only while it is in use.
    const std::unique_ptr<FlowEquations> equations_;
    std::unique_ptr<Simple> simple_;
    std::unique_ptr<TurbulenceSolver> turbulence_;
    std::unique_ptr<Coupled> coupled_;

    IterationStage stage_{};

    SolvedFields fields_;
    ConvergenceMonitor monitor_;
    IterationControl control_;
    std::unique_ptr<Checkpoints> checkpoints_;

    std::map<word, scalar> objectResiduals_;
    std::map<Remedy, label> remedies_;
    label nHistoryRestarts_ = 0;
    Peak divergence_{};
};

} // namespace collocated
} // namespace Foam
