// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Coupled.H"
#include "FlowModule.H"
#include "HeatModule.H"
#include "IterationControl.H"
#include "IterationTest.H"
#include "ResidualControl.H"
#include "SavedState.H"
#include "ScalarModule.H"
#include "Simple.H"
#include "TurbulenceModule.H"

namespace Foam
{
namespace collocated
{

//- Iterates on the equations of one time, by SIMPLE or the coupled correction, until the test that
//  it is given holds. It reports to ConvergenceMonitor, and carries out what IterationControl
//  decides. It does not know whether its caller marches in time.
class NonlinearSolver
{
public:
    //- `equations` is nullptr for a frozen flow
    NonlinearSolver(Flow& flow, FlowEquations* equations, Scalars& scalars, Simple::Steps steps,
                    CorrectionSolver& solver, ResidualLog& log);
    ~NonlinearSolver();

    // The iterations at one time, in their order

    //- Call once Time has advanced. It takes in any change of the plan's controls.
    void beginStep(IterationTest& test);

    //- False once the test holds, or U has diverged
    bool nextIteration();

    //- Updates U, p and the flux, unless the flow is frozen. False if U has diverged.
    bool correctFlow();

    //- The temperature, and then the passive scalars
    void solveScalars();

    //- Lets the test judge the iteration, and brings the turbulence model up to the new flow
    void correctTurbulence();

    //- Records the fields in the monitor. False if one has diverged.
    bool endStep();

    // Between iterations

    //- Carries out a decision of control(). False if it holds no remedy.
    bool apply(const Decision& decision);

    //- Makes the monitor, the algorithm, the controller and any listener drop what is outdated
    void reset(Reset cause);
    void onReset(std::function<void(Reset)> listener) { listener_ = std::move(listener); }

    //- Compares the turbulence model's fast path with OpenFOAM's model on the present fields. False
    //  if they differ; OpenFOAM's then takes over.
    bool verifyTurbulence();

    ConvergenceMonitor& monitor() { return monitor_; }
    IterationControl& control() { return control_; }

    // What has happened

    //- The initial residual of each equation in the last iteration, and of U's components. After
    //  endStep() it includes those of the function objects.
    const Residuals& residuals() const { return residuals_; }

    label nIterations() const { return nIterations_; }

    //- How often each remedy has been taken
    const std::map<Remedy, label>& remedies() const { return remedies_; }

    //- Where the field that diverged first went wrong
    const Peak& divergence() const { return divergence_; }

    //- The iterate with about the lowest residual; in a time step, of that step. A frozen flow has
    //  none.
    const SavedState& best() const { return *best_; }

private:
    class SolutionControl;

    IterationControl::Request request() const;
    void prepareFirstStep();
    void followControl();
    void makeBestCheckpoint();
    bool takeStep();
    Peak recordSpeed();
    void recordFields(const ResidualLog& log);
    void gatherResiduals(const Residuals& ofModel);

    Flow& flow_;
    FlowEquations* const equations_;
    CorrectionSolver& solver_;
    ResidualLog& log_;
    const std::unique_ptr<SolutionControl> solutionControl_;

    FlowModule flowModule_;
    ScalarModule scalars_;

    // Null without buoyancy, and in a frozen flow
    const std::unique_ptr<HeatModule> heat_;
    const std::unique_ptr<TurbulenceModule> turbulence_;

    //- Those of the above that have fields to solve for
    std::vector<PhysicsModule*> modules_;

    //- The coupled correction needs much memory, and exists only while it is in use
    const std::unique_ptr<Simple> simple_;
    std::unique_ptr<Coupled> coupled_;
    FlowAlgorithm* algorithm_ = nullptr;

    IterationTest* test_ = nullptr;
    IterationStage stage_{};
    label nIterations_ = 0;
    label nIterationsOfStep_ = 0;

    ConvergenceMonitor monitor_;
    IterationControl control_;
    std::function<void(Reset)> listener_;

    //- The checkpoints. A time step has no use for the first, and for the second only if coupled.
    std::unique_ptr<SavedState> initial_;
    std::unique_ptr<SavedState> best_;

    Residuals residuals_;
    std::map<Remedy, label> remedies_;
    Peak divergence_{};
};

} // namespace collocated
} // namespace Foam
