// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Coupling.H"
#include "Flow.H"
#include "ResidualLog.H"

namespace Foam
{
namespace collocated
{

struct FlowEquations;
class Relaxation;
class StartingState;

//- Iterates on the flow by the coupling that the case asks for. A frozen flow is left as it is.
class FlowSolver
{
public:
    FlowSolver(Flow& flow, ResidualLog& log, bool alwaysCoupled);
    ~FlowSolver();

    bool transient() const;

    //- Chooses the coupling anew, as fvSolution may have been edited
    void beginStep();

    //- One correction of U, p and phi
    void correctFlow();

    void correctTurbulence();

    //- Whether the case or the command line asks for the coupled correction
    bool coupled() const { return coupled_; }

    //- After divergence: goes back to the start, for a more cautious way. False if none is left.
    bool retreat();

    //- See Coupling::isRelaxed
    bool isRelaxed() const;

    //- When the iteration goes round in circles: takes the next remedy. False if nothing changes.
    bool calmDown();
    bool hasNoRemedyLeft() const;

    //- See Transport::upwindShare
    scalar upwindShare() const;

private:
    void tryCoupledSteps();

    Flow& flow_;
    const bool alwaysCoupled_;
    bool coupled_ = false;
    std::unique_ptr<FlowEquations> equations_;
    std::unique_ptr<StartingState> start_;
    std::unique_ptr<Relaxation> relaxation_;
    std::unique_ptr<Coupling> coupling_;
    bool takesCoupledSteps_ = false;
};

} // namespace collocated
} // namespace Foam
