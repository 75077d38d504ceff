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

//- How an algorithm's CFL number changes. The ratio is that of the CFL number to the reference.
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

//- The factor on the Newton term. A larger one makes the matrix indefinite in shear layers, and the
//  smoother fails.
const scalar fullNewtonFactor = 0.5;

//- Below a ratio of 1, the relaxation factors of p and of the turbulence model fall as these powers
//  of the ratio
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

//- A flow that is so many times faster than the best checkpoint is still leaving its state of rest
const scalar startUpGain = 4;

const Decision noRemedy{Remedy::none, Checkpoint::none, Convergence::converging};

} // namespace

IterationControl::IterationControl(const Request& request, const scalar cellsAcross)
    : request_(request), cellsAcross_(cellsAcross), algorithm_(request.algorithm())
{
    start(algorithm_, Checkpoint::none);
}

void IterationControl::update(const Request& request)
{
    if (request.algorithm() != request_.algorithm())
    {
        start(request.algorithm(), Checkpoint::none);
    }
    request_ = request;
}

bool IterationControl::needsResidual() const
{
    return !inTimeStep_ || algorithm_ == Algorithm::coupled
           || request_.algorithm() == Algorithm::coupled;
}

void IterationControl::beginTimeStep()
{
    inTimeStep_ = true;
    nAccepted_ = 0;
    // The CFL number does not carry its gains over, so that a restart goes on exactly
    cflRatio_ = min(cflRatio_, firstCflRatio());
    largestResidualAtThisCfl_ = 0;
}

bool IterationControl::accept(const scalar residual, const scalar speed)
{
    const Rules& rules = rulesOf(algorithm_);
    if (residual < (cflRatio_ < 1 ? rules.reductionToDouble : 1) * largestResidualAtThisCfl_)
    {
        cflRatio_ = min(2 * cflRatio_, cflRatioLimit_);
        largestResidualAtThisCfl_ = 0;
    }
    largestResidualAtThisCfl_ = max(largestResidualAtThisCfl_, residual);

    // A residual may be small just because the fluid is nearly at rest, so the first iterate and
    // any much faster one replace the best. The residual of a restored checkpoint is taken anew:
    // the case may have changed.
    const bool starting = nAccepted_++ < 2 || speed > startUpGain * speedOfBest_;
    const bool replaces = starting || returnedToBest_;
    initialResidual_ = starting ? residual : initialResidual_;
    if (!replaces && !(residual < rules.checkpointFactor * lowestResidual_))
    {
        return false;
    }
    returnedToBest_ = false;
    lowestResidual_ = replaces ? residual : min(lowestResidual_, residual);
    speedOfBest_ = speed > 0 || nAccepted_ <= 1 ? speed : GREAT;
    return true;
}

Decision IterationControl::afterIteration(const Observation& seen)
{
    const bool coupled = algorithm_ == Algorithm::coupled;
    if (seen.state == Convergence::diverged)
    {
        return afterDivergence();
    }
    if (limiterRelaxation_ < 1 && seen.residual > harmfulGrowth * residualBeforeLimiterRelaxation_)
    {
        limiterRelaxation_ = 1;
        return decided(Remedy::releaseLimiters, Checkpoint::none, seen.state);
    }
    // The flow needs no remedy for a scalar's sake
    if (seen.state == Convergence::scalarCycle && relaxLimiters(GREAT))
    {
        return decided(Remedy::relaxLimiters, Checkpoint::none, seen.state);
    }

    // SIMPLE's residual also stalls in a slow transient, which a lower CFL number would prolong
    if (seen.state == Convergence::limitCycle || (seen.state == Convergence::stalled && coupled))
    {
        return afterStall(seen);
    }
    return resumeCoupled(seen.residual);
}

Decision IterationControl::afterDivergence()
{
    // The best checkpoint may already hold the seed of the divergence, so it is tried only once
    const Checkpoint from = restartedFromBest_ ? Checkpoint::initial : bestOrInitial();
    restartedFromBest_ = from == Checkpoint::best;
    if (algorithm_ == Algorithm::coupled)
    {
        start(Algorithm::simple, from);
    }
    else if (!lowerCfl(Recovery::allowed))
    {
        return noRemedy;
    }
    limiterRelaxation_ = 1;
    return decided(Remedy::restart, from, Convergence::diverged);
}

Decision IterationControl::afterFailedStep()
{
    return lowerCfl(Recovery::allowed)
               ? decided(Remedy::rejectStep, Checkpoint::best, Convergence::diverging)
               : switchTo(Algorithm::simple, bestOrInitial(), Convergence::diverging);
}

Decision IterationControl::afterSlowIteration()
{
    return mayTryCoupled() ? switchTo(Algorithm::coupled, Checkpoint::none, Convergence::stalled)
                           : resumeCoupled(0);
}

// These cuts of the CFL number last, since the stall would return if it recovered
Decision IterationControl::afterStall(const Observation& seen)
{
    if (stallRemedies_ == StallRemedies::unused)
    {
        stallRemedies_ = StallRemedies::inUse;
    }

    // Coupled steps can reach a steady state that is unstable under every relaxed iteration
    if (mayTryCoupled() && cflIsCapped())
    {
        return switchTo(Algorithm::coupled, bestOrInitial(), seen.state);
    }
    if (stallRemedies_ == StallRemedies::exhausted)
    {
        return noRemedy;
    }
    if (seen.amplitude < smallAmplitude && relaxLimiters(seen.largestResidual))
    {
        lowerCfl(Recovery::never);
        return decided(Remedy::relaxLimiters, Checkpoint::none, seen.state);
    }
    if (lowerCfl(Recovery::never))
    {
        return decided(Remedy::lowerCfl, Checkpoint::none, seen.state);
    }
    if (algorithm_ == Algorithm::coupled)
    {
        return switchTo(Algorithm::simple, bestOrInitial(), seen.state);
    }
    // Nothing has helped, so the run goes on as the case asks
    stallRemedies_ = StallRemedies::exhausted;
    const bool wasLowered = cflRatio_ < 1;
    cflRatio_ = cflRatioLimit_ = 1;
    return wasLowered ? decided(Remedy::resetCfl, Checkpoint::none, seen.state) : noRemedy;
}

bool IterationControl::relaxLimiters(const scalar residualBefore)
{
    if (!(limiterCut * limiterRelaxation_ > lowestLimiterRelaxation))
    {
        return false;
    }
    if (limiterRelaxation_ == 1)
    {
        residualBeforeLimiterRelaxation_ = residualBefore;
    }
    limiterRelaxation_ *= limiterCut;
    return true;
}

bool IterationControl::mayTryCoupled() const
{
    return request_.coupling == Controls::Coupling::asRemedy && !triedCoupled_;
}

// Coupled steps that failed far from the solution may succeed nearer to it, unless a limit cycle
// has needed a remedy there
Decision IterationControl::resumeCoupled(const scalar residual)
{
    if (algorithm_ == Algorithm::coupled || request_.algorithm() == Algorithm::simple)
    {
        return noRemedy;
    }
    largestResidualOfSimple_ = max(largestResidualOfSimple_, residual);
    if (limiterRelaxation_ < 1 || cflIsCapped() || stallRemedies_ == StallRemedies::exhausted
        || !(residual < reductionToResume_ * largestResidualOfSimple_))
    {
        return noRemedy;
    }
    reductionToResume_ = sqr(reductionToResume_);
    return switchTo(Algorithm::coupled, Checkpoint::none, Convergence::converging);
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

Decision IterationControl::decided(const Remedy remedy, const Checkpoint from,
                                   const Convergence symptom)
{
    returnedToBest_ = returnedToBest_ || from == Checkpoint::best;
    return {remedy, from, symptom};
}

Decision IterationControl::switchTo(const Algorithm algorithm, const Checkpoint from,
                                    const Convergence symptom)
{
    triedCoupled_ = triedCoupled_ || algorithm != request_.algorithm();
    start(algorithm, from);
    return decided(Remedy::switchAlgorithm, from, symptom);
}

void IterationControl::start(const Algorithm algorithm, const Checkpoint from)
{
    algorithm_ = algorithm;
    cflRatio_ = firstCflRatio();
    cflRatioLimit_ = rulesOf(algorithm).firstLimit;
    largestResidualAtThisCfl_ = 0;
    largestResidualOfSimple_ = 0;
    if (algorithm == Algorithm::coupled || from == Checkpoint::initial)
    {
        limiterRelaxation_ = 1;
    }
}

// On a fine mesh the first coupled step is as long as a flow-through time
scalar IterationControl::firstCflRatio() const
{
    return algorithm_ == Algorithm::coupled ? max(cellsAcross_ / coupledReferenceCfl, scalar(1))
                                            : 1;
}

Checkpoint IterationControl::bestOrInitial() const
{
    const bool useful = inTimeStep_ || lowestResidual_ < usefulReduction * initialResidual_;
    return useful ? Checkpoint::best : Checkpoint::initial;
}

StepSettings IterationControl::stepSettings() const
{
    const scalar cut = min(cflRatio_, scalar(1));
    const RelaxationFactors simple{cutRelaxation(request_.factors.velocity, cut),
                                   request_.factors.pressure * std::pow(cut, pressureExponent),
                                   request_.factors.consistent};

    // With a turbulence model the viscosity responds to the shear, and the Newton term misleads
    const bool fullJacobian = cut == 1;
    const CoupledSettings coupled{cflRatio_ * coupledReferenceCfl, cut,
                                  fullJacobian && !request_.turbulent ? fullNewtonFactor : 0,
                                  fullJacobian};
    return {simple, coupled, std::pow(cut, turbulenceExponent)};
}

} // namespace collocated
} // namespace Foam
