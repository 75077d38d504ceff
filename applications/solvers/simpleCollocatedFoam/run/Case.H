// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Findings.H"
#include "NonlinearSolver.H"
#include "Results.H"
#include "SteppingTime.H"
#include "commandLine.H"

namespace Foam
{
namespace collocated
{

//- Reads a case stage by stage, checks each stage, and holds all that a run of it needs
class Case
{
public:
    //- `simpleSteps` is what SIMPLE does in an iteration
    Case(const CommandLine& command, Simple::Steps simpleSteps);

    //- False if a check has refused the case. Nothing else may then be called.
    bool canRun() const { return canRun_; }

    //- Reads the plan's controls again if fvSolution or controlDict has been edited. False if the
    //  edit is refused.
    bool followEdits();

    const RunPlan& plan() const { return *plan_; }
    SteppingTime& time() { return time_; }
    Flow& flow() { return *flow_; }

    //- nullptr if the flow is frozen
    FlowEquations* equations() { return equations_.get(); }

    ResidualLog& log() { return *log_; }
    NonlinearSolver& solver() { return *solver_; }
    Scalars& scalars() { return *scalars_; }
    Results& results() { return *results_; }

private:
    bool decideKindOfRun(Findings& ofControls);
    void readMesh();
    bool readFlow(Findings& ofControls);
    void chooseSkewCorrection();
    void nameUnreadInput();
    bool buildEquations(Simple::Steps simpleSteps);
    bool findResults();
    std::string digestOfControls() const;

    const Launch launch_;
    SteppingTime time_;
    std::unique_ptr<RunPlan> plan_;
    std::unique_ptr<fvMesh> mesh_;
    std::unique_ptr<FlowFields> fields_;
    std::unique_ptr<FaceMesh> faces_;
    std::unique_ptr<Flow> flow_;
    std::unique_ptr<ResidualLog> log_;
    std::unique_ptr<CorrectionSolver> linearSolver_;
    std::unique_ptr<Scalars> scalars_;
    std::unique_ptr<FlowEquations> equations_;
    std::unique_ptr<NonlinearSolver> solver_;
    std::unique_ptr<Results> results_;
    std::string digest_;
    bool canRun_ = false;
};

} // namespace collocated
} // namespace Foam
