// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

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
    explicit Case(const CommandLine& command);

    //- False if a check has refused the case. Nothing else may then be called.
    bool canRun() const { return canRun_; }

    SteppingTime& time() { return time_; }
    fvMesh& mesh() { return *mesh_; }
    Flow& flow() { return *flow_; }
    ResidualLog& log() { return *log_; }
    NonlinearSolver& solver() { return *solver_; }
    Scalars& scalars() { return *scalars_; }
    Results& results() { return *results_; }

private:
    bool readMesh();
    bool prepareRun(bool alwaysCoupled);
    bool readFlow(bool alwaysCoupled);
    bool buildEquations(bool alwaysCoupled);
    bool findResults();

    SteppingTime time_;
    std::unique_ptr<fvMesh> mesh_;
    std::unique_ptr<FlowFields> fields_;
    std::unique_ptr<FaceMesh> faces_;
    std::unique_ptr<Flow> flow_;
    std::unique_ptr<ResidualLog> log_;
    std::unique_ptr<CorrectionSolver> linearSolver_;
    std::unique_ptr<Scalars> scalars_;
    std::unique_ptr<NonlinearSolver> solver_;
    std::unique_ptr<Results> results_;
    const bool canRun_;
};

} // namespace collocated
} // namespace Foam
