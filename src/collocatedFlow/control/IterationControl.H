// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Observation.H"
#include "StepSettings.H"

namespace Foam
{
namespace collocated
{

enum class Algorithm
{
    simple,
    coupled
};

enum class Checkpoint
{
    none,
    best,
    initial
};

enum class Remedy
{
    none,
    rejectStep,
    relaxLimiters,
    releaseLimiters,
    lowerCfl,
    switchAlgorithm,
    resetCfl,
    restart
};

struct Decision
{
    Remedy remedy;

    //- The fields to go on from
    Checkpoint returnTo;

    //- What has called for the remedy
    Convergence symptom;
};

//- The only place that changes how a run iterates. It takes numbers and gives decisions, which
//  NonlinearSolver carries out. The table in docs/convergence.md states the same policy.
class IterationControl
{
public:
    //- What the case asks for
    struct Request
    {
        Controls::Coupling coupling;
        bool turbulent;
        RelaxationFactors factors;

        Algorithm algorithm() const
        {
            return coupling == Controls::Coupling::always ? Algorithm::coupled : Algorithm::simple;
        }
    };

    IterationControl(const Request& request, scalar cellsAcross);

    //- Takes in an edit of fvSolution
    void update(const Request& request);

    //- The next residuals belong to other equations, and start a new best checkpoint
    void beginTimeStep();

    //- False where no decision can rest on the flow's residual: in a time step of plain SIMPLE
    bool needsResidual() const;

    //- Takes in the residual of an accepted iterate, and raises the CFL number if it has fallen.
    //  True if the iterate is to become the best checkpoint. `speed` is its largest, if the case
    //  is known to sustain that.
    bool accept(scalar residual, scalar speed = 0);

    // The decisions

    //- After an iteration towards a steady state. If that has diverged, Remedy::none means that the
    //  run cannot go on.
    Decision afterIteration(const Observation& seen);

    //- A coupled step has multiplied the residual, or could not be found
    Decision afterFailedStep();

    //- The iterations of a time step converge too slowly
    Decision afterSlowIteration();

    //- `residual` is the last of that time step
    Decision afterTimeStep(const scalar residual) { return resumeCoupled(residual); }

    // The present state

    Algorithm algorithm() const { return algorithm_; }
    StepSettings stepSettings() const;

    //- See LimiterRelaxation
    scalar limiterRelaxation() const { return limiterRelaxation_; }

    //- Whether a stall or a limit cycle has needed a remedy
    bool hasTreatedStall() const { return stallRemedies_ != StallRemedies::unused; }

private:
    Decision afterDivergence();
    Decision afterStall(const Observation& seen);
    Decision resumeCoupled(scalar residual);

    //- False if they are relaxed as far as they may be
    bool relaxLimiters(scalar residualBefore);
    bool mayTryCoupled() const;
    Decision decided(Remedy remedy, Checkpoint from, Convergence symptom);
    Decision switchTo(Algorithm algorithm, Checkpoint from, Convergence symptom);
    void start(Algorithm algorithm, Checkpoint from);

    //- Whether the CFL number may rise again after a cut
    enum class Recovery
    {
        allowed,
        never
    };

    //- False if the CFL number is at its lowest
    bool lowerCfl(Recovery recovery);

    //- Whether the CFL number may no longer recover to the algorithm's reference
    bool cflIsCapped() const { return cflRatioLimit_ < 1; }

    scalar firstCflRatio() const;
    Checkpoint bestOrInitial() const;

    Request request_;
    const scalar cellsAcross_;
    Algorithm algorithm_;
    bool inTimeStep_ = false;

    //- The CFL number over the algorithm's reference, and the highest that it may recover to
    scalar cflRatio_ = 1;
    scalar cflRatioLimit_ = 1;
    scalar largestResidualAtThisCfl_ = 0;

    scalar limiterRelaxation_ = 1;
    //- The largest residual of the stall that limiter relaxation was to end
    scalar residualBeforeLimiterRelaxation_ = 0;

    //- The residual of the first iterate, and the lowest of any best checkpoint
    scalar initialResidual_ = 0;
    scalar lowestResidual_ = 0;
    scalar speedOfBest_ = 0;
    label nAccepted_ = 0;
    bool returnedToBest_ = false;
    bool restartedFromBest_ = false;

    //- A coupled run that has switched to SIMPLE switches back once the residual has fallen so far
    scalar reductionToResume_ = 0.1;
    scalar largestResidualOfSimple_ = 0;

    bool triedCoupled_ = false;

    enum class StallRemedies
    {
        unused,
        inUse,
        exhausted
    };
    StallRemedies stallRemedies_ = StallRemedies::unused;
};

} // namespace collocated
} // namespace Foam
