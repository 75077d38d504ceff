// SPDX-License-Identifier: GPL-3.0-or-later

#include "StepController.H"

#include "extrapolation.H"
#include "twoDigits.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

//- The iteration error that is allowed, as a share of the time error, by the order of its estimate.
//  At order 0 the time error is the whole change. The other shares keep the error below 1/3 and 1/7
//  of the distance from the prediction, as the next extrapolation amplifies it up to 3 and 7 times.
const ByLevel iterationErrorShares{{1e-3, 0.6, 0.4}};

//- A factor on those shares where a boundary's pressure follows the flow. That pressure lags by an
//  iteration, which leaves an error that converges too slowly to show in the first updates.
const scalar shareWithLaggingPressure = 0.1;

//- A step with a large time error, as after an impulsive start, may still leave no more than this.
//  The flow soon forgets such a time error, but not a slow mode of the iteration.
const scalar largestIterationError = 3e-3;

//- An iteration error is always allowed below this share of timeErrorControl, or without that entry
//  below the negligible error
const scalar iterationErrorOfTolerance = 0.3;
const scalar negligibleIterationError = 1e-7;

//- So many iterations may be added to nOuterCorrectors, unless that is `manyOuterCorrectors`
//  already
const label mostFurtherIterations = 30;
const label manyOuterCorrectors = 8;

//- The summary counts a time step as unconverged only if its last update is above this
const scalar notableUpdate = 1e-5;

//- An iteration has not stalled while two rounds of it shrink its updates by this factor
const scalar clearShrinking = 0.9;

//- A step that is left with an update above this has failed by far
const scalar largeUpdate = 1e-2;

//- A time step that adds less than this relative error follows the flow, and is no divergence
const scalar resolvedStepError = 0.05;

void announceRepetition(const std::string& reason)
{
    Info << "The step is repeated: " << reason.c_str() << nl << endl;
}

} // namespace

void StepController::start(const RestartValues& values, const bool hasHistory,
                           const scalar timeLeft)
{
    iterations_.load(values);
    if (controls_.timeErrorControl == 0)
    {
        parts_.load(values);
    }
    pressureFollowsFlow_ = values.found("pressureFollowsFlow");
    if (values.found("wantedStep") && hasHistory)
    {
        size_.load(values);
    }
    else if (controls_.timeErrorControl > 0)
    {
        size_.limitTo(min(controls_.maxDeltaT, timeLeft > 0 ? timeLeft : GREAT));
        size_.startSmall();
    }
}

void StepController::save(RestartValues& values) const
{
    iterations_.save(values);
    parts_.save(values);
    if (pressureFollowsFlow_)
    {
        values.set("pressureFollowsFlow", 1);
    }
    if (controls_.adjustsTimeStep)
    {
        size_.save(values);
    }
}

void StepController::chooseStep(const scalar time, const scalar last, const scalar courantNumber,
                                const scalar longest)
{
    size_.setTime(time);
    inputChanges_ = false;
    if (controls_.timeErrorControl == 0)
    {
        size_.followCourantNumber(controls_.maxCo * last / (courantNumber + ROOTVSMALL));
    }
    size_.limitTo(min(controls_.maxDeltaT, longest / parts_.length()));
}

void StepController::beginStep(const label timeIndex)
{
    const label least = controls_.nOuterCorrectors;
    const bool mayAdd = controls_.residualControl.empty() && least < manyOuterCorrectors;
    iterations_.beginStep(least, least + (mayAdd ? mostFurtherIterations : 0), timeIndex);
    residualsAreMet_ = false;
    updates_.clear();
    lowestSteadyUpdate_ = GREAT;
}

scalar StepController::allowedIterationError(const StepEstimate& estimate) const
{
    const scalar share =
        iterationErrorShares[estimate.order]
        * (pressureFollowsFlow_ && estimate.order > 0 ? shareWithLaggingPressure : 1);
    const scalar byStep =
        min(share * max(estimate.timeError, estimate.inducedError), largestIterationError);
    if (controls_.timeErrorControl == 0)
    {
        return max(byStep, negligibleIterationError);
    }
    const scalar byTolerance = iterationErrorOfTolerance * controls_.timeErrorControl;
    return estimate.order == 0 ? byTolerance : max(byStep, byTolerance);
}

void StepController::recordIteration(std::vector<StepEstimate> estimates,
                                     const scalar steadyFlowUpdate)
{
    estimates_ = std::move(estimates);
    largestUpdate_ = steadyFlowUpdate_ = steadyFlowUpdate;
    scalar overAllowed = steadyFlowUpdate / negligibleIterationError;
    scalar timeError = 0;
    for (const StepEstimate& estimate : estimates_)
    {
        largestUpdate_ = max(largestUpdate_, estimate.update);
        overAllowed = max(overAllowed, estimate.update / allowedIterationError(estimate));
        timeError = max(timeError, estimate.timeError);
    }
    iterations_.record(overAllowed, timeError, updatesAreShrinking());
    if (controls_.residualControl.empty() && steadyFlowIsStillConverging(steadyFlowUpdate))
    {
        iterations_.goOn();
    }
}

// The allowed error may shrink along with the updates, as when the first iterate has overshot
bool StepController::updatesAreShrinking()
{
    std::vector<scalar> updates;
    bool anyTooLarge = false;
    bool shrinking = updates_.size() >= 2;
    for (const StepEstimate& estimate : estimates_)
    {
        const scalar update = estimate.update * estimate.scale;
        if (shrinking && estimate.update > allowedIterationError(estimate))
        {
            anyTooLarge = true;
            shrinking = update < clearShrinking * updates_.rbegin()[1][updates.size()];
        }
        updates.push_back(update);
    }
    updates_.push_back(std::move(updates));
    return shrinking && anyTooLarge;
}

// A steady flow needs as many iterations as in a steady run, and no shorter step would save any
bool StepController::steadyFlowIsStillConverging(const scalar update)
{
    const bool isLowest = update < 0.9 * lowestSteadyUpdate_;
    lowestSteadyUpdate_ = isLowest ? update : lowestSteadyUpdate_;
    nSinceLowest_ = isLowest ? 0 : nSinceLowest_ + 1;
    return update > notableUpdate && nSinceLowest_ < mostFurtherIterations;
}

void StepController::recordResiduals(const Residuals& residuals)
{
    if (controls_.residualControl.empty() || residualsAreMet_ || iterations_.count() == 0)
    {
        return;
    }
    if (iterations_.count() == 1)
    {
        firstResiduals_ = residuals;
    }
    residualsAreMet_ =
        compareResiduals(controls_.residualControl, residuals, firstResiduals_).met();
    if (residualsAreMet_)
    {
        iterations_.endAfterNext();
    }
}

StepController::Verdict StepController::controlError(const scalar taken, const bool bounded)
{
    StepEstimate worst{word::null, 0, 0, 0, highestTimeOrder, true, 0};
    for (const StepEstimate& estimate : estimates_)
    {
        worst = estimate.order > 0 && !(estimate.timeError <= worst.timeError) ? estimate : worst;
    }
    // An iteration that has not converged counts as an error that would halve the step
    const scalar ofIteration = iterations_.converged() ? 0 : std::pow(2.0, worst.order + 1);
    const scalar ofScheme = worst.timeError / controls_.timeErrorControl;
    const scalar excess = bounded ? max(ofScheme, ofIteration) : GREAT;
    if (!(excess <= 1) && size_.isShortest(taken))
    {
        return bounded ? Verdict::acceptedAsJump : Verdict::diverged;
    }
    size_.followError(taken, excess, worst.order);
    if (excess <= 1)
    {
        return Verdict::accepted;
    }
    announceRepetition(!bounded       ? "it diverged"
                       : ofScheme > 1 ? "it adds an error of " + twoDigits(worst.timeError) + " to "
                                            + worst.field
                                      : "its iteration did not converge");
    return Verdict::repeated;
}

StepController::Verdict StepController::controlConvergence(const Growth growth)
{
    // Under residualControl the case limits the iterations itself, and a step that is converging
    // is left at that. No shorter step would help a steady flow to converge.
    const bool isCutShort = !controls_.residualControl.empty() && iterations_.hasShrunk();
    const bool failed = !stepHasConverged() && !iterations_.converged() && !isCutShort
                        && !(largestUpdate_ <= notableUpdate)
                        && !(steadyFlowUpdate_ > notableUpdate);
    const bool failedByFar = failed && !(largestUpdate_ < largeUpdate);
    const bool diverges =
        growth == Growth::unbounded || (failedByFar && growth == Growth::implausible);

    using Failure = StepHalving::Failure;
    if ((failed || diverges)
        && parts_.halve(diverges      ? Failure::divergence
                        : failedByFar ? Failure::large
                                      : Failure::slight))
    {
        announceRepetition(diverges ? "it diverged" : "its iteration did not converge");
        return Verdict::repeated;
    }
    parts_.accept();
    return diverges ? Verdict::diverged : Verdict::accepted;
}

bool StepController::stepHasConverged() const
{
    return controls_.residualControl.empty()
               ? iterations_.converged() || !(largestUpdate_ > notableUpdate)
               : residualsAreMet_;
}

StepController::Verdict StepController::judgeStep(const scalar taken, const Growth growth,
                                                  const word& timeName)
{
    const bool controlled = controls_.timeErrorControl > 0;
    const Verdict verdict =
        controlled ? controlError(taken, growth != Growth::unbounded) : controlConvergence(growth);
    if (verdict == Verdict::repeated)
    {
        ++statistics_.nRepeated;
        return verdict;
    }
    if (controlled)
    {
        size_.accept(taken);
    }

    if (inputChanges_)
    {
        size_.limitToThatOfCase();
    }

    const bool jumped = verdict == Verdict::acceptedAsJump;
    ++statistics_.nTaken;
    statistics_.nUnconverged += !stepHasConverged();
    statistics_.nJumps += jumped;
    statistics_.largestErrors.resize(estimates_.size());
    for (std::size_t i = 0; i < estimates_.size(); ++i)
    {
        const StepEstimate& estimate = estimates_[i];
        LargestError& largest = statistics_.largestErrors[i];
        largest.field = estimate.field;
        if (estimate.hasSchemeOrder && !jumped && !(estimate.timeError < largest.error))
        {
            largest = {estimate.field, estimate.timeError, timeName};
        }
    }
    return verdict;
}

bool StepController::stepIsResolved() const
{
    return std::all_of(estimates_.begin(), estimates_.end(),
                       [](const StepEstimate& each)
                       { return each.order > 0 && each.timeError < resolvedStepError; });
}

} // namespace collocated
} // namespace Foam
