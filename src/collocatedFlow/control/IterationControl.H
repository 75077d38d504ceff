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
    start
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
};

//- The only place that changes how a run iterates. It takes numbers and gives decisions, which
//  NonlinearSolver carries out. The table in docs/convergence.md states the same policy.
class IterationControl
{
public:
    //- What the case asks for
    struct Request
    {
        Algorithm algorithm;

        //- False if `coupled no;` is written out
        bool allowsCoupled;

        bool steady;
        bool turbulent;
        RelaxationFactors factors;
    };

    IterationControl(const Request& request, scalar cellsAcross);

    //- Takes in an edit of fvSolution
    void update(const Request& request);

    //- Takes in the residual of an accepted iterate, and raises the CFL number if it has fallen.
    //  True if the iterate is to become the best checkpoint.
    bool accept(scalar residual);

    //- The next residuals belong to other equations, and start a new best checkpoint
    void beginTimeStep();

    //- After divergence, Remedy::none means that the run cannot go on
    Decision decide(const Observation& seen);

    Algorithm algorithm() const { return algorithm_; }

    //- Whether a stall or a limit cycle has needed a remedy
    bool hasTreatedStall() const { return stallRemedies_ != StallRemedies::unused; }

    // What follows from the CFL number

    CoupledSettings coupledSettings() const;
    RelaxationFactors relaxationFactors() const;

    //- Under SIMPLE, for an equation of the flow to which the case gives this factor
    scalar equationRelaxation(scalar factor) const;

    //- The fraction of its change that the turbulence model takes in an iteration
    scalar turbulenceRelaxation() const;

    //- See LimiterRelaxation
    scalar limiterRelaxation() const { return limiterRelaxation_; }

private:
    Decision choose(const Observation& seen);
    Decision afterDivergence();
    Decision afterFailedStep();
    Decision afterStall(const Observation& seen);
    Decision resumeCoupled(scalar residual);
    bool mayTryCoupled() const;
    Decision tryCoupled(Checkpoint from);

    enum class Recovery
    {
        allowed,
        never
    };

    //- False if it is at its lowest
    bool lowerCfl(Recovery recovery);

    //- Whether it may no longer recover to the algorithm's reference
    bool cflIsCapped() const { return cflRatioLimit_ < 1; }

    Decision switchTo(Algorithm algorithm, Checkpoint from);
    scalar firstCflRatio() const;
    Checkpoint bestOrStart() const;

    Request request_;
    const scalar cellsAcross_;
    Algorithm algorithm_;

    //- The CFL number over the algorithm's reference, and the highest that it may recover to
    scalar cflRatio_ = 1;
    scalar cflRatioLimit_ = 1;
    scalar largestResidualAtThisCfl_ = 0;

    scalar limiterRelaxation_ = 1;
    //- The largest residual of the stall that limiter relaxation was to end
    scalar residualBeforeLimiterRelaxation_ = 0;

    //- Of the first iterate, and the lowest of any best checkpoint
    scalar initialResidual_ = 0;
    scalar lowestResidual_ = 0;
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
