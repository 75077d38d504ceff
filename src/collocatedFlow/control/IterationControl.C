// SPDX-License-Identifier: GPL-3.0-or-later

#include "IterationControl.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- The reference for a coupled step's CFL number. SIMPLE's is the case's own alpha/(1 - alpha).
const scalar coupledReferenceCfl = 100;

//- Ratios are to the algorithm's reference CFL number
struct Rules
{
    //- A remedy multiplies the ratio by this, from at most 1
    scalar cut;

    //- The ratio may recover up to this, which every remedy cuts too
    scalar firstLimit;

    //- Below 1 the ratio doubles when the residual has fallen by this factor, and above 1 whenever
    //  it falls
    scalar reductionToDouble;

    //- An iterate becomes the best checkpoint below this multiple of the lowest residual. A
    //  rejected coupled step needs a recent one, while SIMPLE's iterations are too cheap to copy
    //  each.
    scalar checkpointFactor;
};
const Rules simpleRules{0.4, 2.5, 0.1, 0.5};
const Rules coupledRules{0.25, 1000, 0.3, 4};
const scalar lowestRatio = 0.05;

const Rules& rulesOf(const Algorithm algorithm)
{
    return algorithm == Algorithm::coupled ? coupledRules : simpleRules;
}

//- More makes the matrix indefinite in shear layers, and the smoother fails
const scalar fullNewtonFactor = 0.5;

//- Below a ratio of 1, these relaxation factors fall as powers of it
const scalar pressureExponent = 0.4;
const scalar turbulenceExponent = 0.75;

//- Limiters are relaxed only below this amplitude. Above it the flow really moves, and a lagging
//  limiter would be a wrong one.
const scalar smallAmplitude = 0.03;
const scalar limiterCut = 0.25;
const scalar lowestLimiterRelaxation = 0.01;

//- The growth of the residual at which lagging limiters are taken to feed it
const scalar harmfulGrowth = 4;

//- The best checkpoint is a safer start than the initial fields once its residual is this far down
const scalar usefulReduction = 0.1;

const Decision noRemedy{Remedy::none, Checkpoint::none};

} // namespace

IterationControl::IterationControl(const Request& request, const scalar cellsAcross)
    : request_(request), cellsAcross_(cellsAcross), algorithm_(request.algorithm)
{
    switchTo(request.algorithm, Checkpoint::none);
}

void IterationControl::update(const Request& request)
{
    if (request.algorithm != request_.algorithm)
    {
        switchTo(request.algorithm, Checkpoint::none);
    }
    request_ = request;
}

void IterationControl::beginTimeStep()
{
    nAccepted_ = 0;
    // No step then depends on those before, and a restart goes on exactly
    cflRatio_ = min(cflRatio_, firstCflRatio());
    largestResidualAtThisCfl_ = 0;
}

bool IterationControl::accept(const scalar residual)
{
    const Rules& rules = rulesOf(algorithm_);
    if (residual < (cflRatio_ < 1 ? rules.reductionToDouble : 1) * largestResidualAtThisCfl_)
    {
        cflRatio_ = min(2 * cflRatio_, cflRatioLimit_);
        largestResidualAtThisCfl_ = 0;
    }
    largestResidualAtThisCfl_ = max(largestResidualAtThisCfl_, residual);

    // The residual of the initial fields may be small just because they are at rest, so the first
    // iterate replaces them. That of a restored checkpoint is taken anew: the case may have
    // changed.
    const bool starting = nAccepted_++ < 2;
    initialResidual_ = starting ? residual : initialResidual_;
    if (starting || returnedToBest_)
    {
        returnedToBest_ = false;
        lowestResidual_ = residual;
        return true;
    }
    if (!(residual < rules.checkpointFactor * lowestResidual_))
    {
        return false;
    }
    lowestResidual_ = min(lowestResidual_, residual);
    return true;
}

Decision IterationControl::decide(const Observation& seen)
{
    const Decision decision = choose(seen);
    returnedToBest_ = returnedToBest_ || decision.returnTo == Checkpoint::best;
    return decision;
}

Decision IterationControl::choose(const Observation& seen)
{
    const bool coupled = algorithm_ == Algorithm::coupled;
    if (seen.state == Convergence::diverged)
    {
        return request_.steady ? afterDivergence() : noRemedy;
    }
    if (seen.state == Convergence::diverging && coupled)
    {
        return afterFailedStep();
    }
    if (limiterRelaxation_ < 1 && seen.residual > harmfulGrowth * residualBeforeLimiterRelaxation_)
    {
        limiterRelaxation_ = 1;
        return {Remedy::releaseLimiters, Checkpoint::none};
    }
    if (seen.state == Convergence::stalled && !request_.steady && mayTryCoupled())
    {
        return tryCoupled(Checkpoint::none);
    }
    // SIMPLE's residual also stalls in a slow transient, which a shorter step would prolong
    if (seen.state == Convergence::limitCycle || (seen.state == Convergence::stalled && coupled))
    {
        return request_.steady ? afterStall(seen) : noRemedy;
    }
    return algorithm_ != request_.algorithm && !coupled ? resumeCoupled(seen.residual) : noRemedy;
}

Decision IterationControl::afterDivergence()
{
    // The best checkpoint may already hold the seed of the divergence
    const Checkpoint from = restartedFromBest_ ? Checkpoint::start : bestOrStart();
    restartedFromBest_ = from == Checkpoint::best;
    if (algorithm_ == Algorithm::coupled)
    {
        switchTo(Algorithm::simple, from);
    }
    else if (!lowerCfl(Recovery::allowed))
    {
        return noRemedy;
    }
    limiterRelaxation_ = 1;
    return {Remedy::restart, from};
}

Decision IterationControl::afterFailedStep()
{
    return lowerCfl(Recovery::allowed) ? Decision{Remedy::rejectStep, Checkpoint::best}
                                       : switchTo(Algorithm::simple, bestOrStart());
}

// These cuts of the CFL number last, since the stall would return with it
Decision IterationControl::afterStall(const Observation& seen)
{
    if (stallRemedies_ == StallRemedies::unused)
    {
        stallRemedies_ = StallRemedies::inUse;
    }

    // Coupled steps can reach a steady state that is unstable under every relaxed iteration
    if (mayTryCoupled() && cflIsCapped())
    {
        return tryCoupled(bestOrStart());
    }
    if (stallRemedies_ == StallRemedies::exhausted)
    {
        return noRemedy;
    }
    if (seen.amplitude < smallAmplitude
        && limiterCut * limiterRelaxation_ > lowestLimiterRelaxation)
    {
        if (limiterRelaxation_ == 1)
        {
            residualBeforeLimiterRelaxation_ = seen.largestResidual;
        }
        limiterRelaxation_ *= limiterCut;
        lowerCfl(Recovery::never);
        return {Remedy::relaxLimiters, Checkpoint::none};
    }
    if (lowerCfl(Recovery::never))
    {
        return {Remedy::lowerCfl, Checkpoint::none};
    }
    if (algorithm_ == Algorithm::coupled)
    {
        return switchTo(Algorithm::simple, bestOrStart());
    }
    // Nothing has helped, so the run goes on as the case asks
    stallRemedies_ = StallRemedies::exhausted;
    const bool wasLowered = cflRatio_ < 1;
    cflRatio_ = cflRatioLimit_ = 1;
    return wasLowered ? Decision{Remedy::resetCfl, Checkpoint::none} : noRemedy;
}

bool IterationControl::mayTryCoupled() const
{
    return request_.algorithm == Algorithm::simple && request_.allowsCoupled && !triedCoupled_;
}

Decision IterationControl::tryCoupled(const Checkpoint from)
{
    triedCoupled_ = true;
    return switchTo(Algorithm::coupled, from);
}

// Coupled steps that failed far from the solution may succeed nearer to it, unless a limit cycle
// has needed a remedy there
Decision IterationControl::resumeCoupled(const scalar residual)
{
    largestResidualOfSimple_ = max(largestResidualOfSimple_, residual);
    if (limiterRelaxation_ < 1 || cflIsCapped() || stallRemedies_ == StallRemedies::exhausted
        || !(residual < reductionToResume_ * largestResidualOfSimple_))
    {
        return noRemedy;
    }
    reductionToResume_ = sqr(reductionToResume_);
    return switchTo(Algorithm::coupled, Checkpoint::none);
}

bool IterationControl::lowerCfl(const Recovery recovery)
{
    const Rules& rules = rulesOf(algorithm_);
    const scalar lowered = rules.cut * min(cflRatio_, scalar(1));
    // Without under-relaxation, SIMPLE has no pseudo-time step to shorten
    const bool unrelaxed = algorithm_ == Algorithm::simple && request_.factors.velocity >= 1;
    if (lowered < lowestRatio || unrelaxed)
    {
        return false;
    }
    cflRatio_ = lowered;
    cflRatioLimit_ =
        recovery == Recovery::never ? lowered : max(rules.cut * cflRatioLimit_, lowered);
    largestResidualAtThisCfl_ = 0;
    return true;
}

Decision IterationControl::switchTo(const Algorithm algorithm, const Checkpoint from)
{
    const bool coupled = algorithm == Algorithm::coupled;
    algorithm_ = algorithm;
    cflRatio_ = firstCflRatio();
    cflRatioLimit_ = rulesOf(algorithm).firstLimit;
    largestResidualAtThisCfl_ = 0;
    largestResidualOfSimple_ = 0;
    if (coupled || from == Checkpoint::start)
    {
        limiterRelaxation_ = 1;
    }
    return {Remedy::switchAlgorithm, from};
}

// On a fine mesh the first coupled step is as long as a flow-through time
scalar IterationControl::firstCflRatio() const
{
    return algorithm_ == Algorithm::coupled ? max(cellsAcross_ / coupledReferenceCfl, scalar(1))
                                            : 1;
}

Checkpoint IterationControl::bestOrStart() const
{
    const bool useful = !request_.steady || lowestResidual_ < usefulReduction * initialResidual_;
    return useful ? Checkpoint::best : Checkpoint::start;
}

// With a turbulence model the viscosity responds to the shear, and the Newton term misleads
CoupledSettings IterationControl::coupledSettings() const
{
    const bool fullJacobian = cflRatio_ >= 1;
    return {cflRatio_ * coupledReferenceCfl, min(cflRatio_, scalar(1)),
            fullJacobian && !request_.turbulent ? fullNewtonFactor : 0, fullJacobian};
}

// Under-relaxation by alpha is a pseudo-time step with CFL = alpha/(1 - alpha)
scalar IterationControl::equationRelaxation(const scalar factor) const
{
    return cflRatio_ < 1 ? factor * (cflRatio_ / (1 - (1 - cflRatio_) * factor)) : factor;
}

RelaxationFactors IterationControl::relaxationFactors() const
{
    RelaxationFactors factors = request_.factors;
    factors.velocity = equationRelaxation(factors.velocity);
    if (cflRatio_ < 1)
    {
        factors.pressure *= std::pow(cflRatio_, pressureExponent);
    }
    return factors;
}

scalar IterationControl::turbulenceRelaxation() const
{
    return std::pow(min(cflRatio_, scalar(1)), turbulenceExponent);
}

} // namespace collocated
} // namespace Foam
