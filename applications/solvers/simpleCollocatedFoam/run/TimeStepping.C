// SPDX-License-Identifier: GPL-3.0-or-later

#include "TimeStepping.H"

#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- The iteration error that is allowed, over the time error, by the order of its estimate. At order
//  0 that is the whole change. The others keep the error below 1/3 and 1/7 of the distance from the
//  prediction: the next extrapolation amplifies it up to 3 and 7 times.
const ByLevel iterationErrorShares{{1e-3, 0.6, 0.4}};

//- Of those shares, where a boundary's pressure follows the flow. It lags by an iteration, which
//  leaves an error that converges too slowly to show in the first updates.
const scalar shareWithLaggingPressure = 0.1;

//- What is allowed in any case, over timeErrorControl and without it
const scalar iterationErrorOfTolerance = 0.3;
const scalar negligibleIterationError = 1e-7;

//- So many iterations may be added to nOuterCorrectors, unless those are many already
const label mostFurtherIterations = 30;
const label manyOuterCorrectors = 8;

//- The summary counts a step as unconverged only above this relative update
const scalar notableUpdate = 1e-5;

//- A step that adds less than this relative error follows the flow, and is no divergence
const scalar resolvedStepError = 0.05;

} // namespace

TimeStepping::TimeStepping(Case& loaded, const ResidualControl& simpleResiduals)
    : time_(loaded.time()), mesh_(loaded.mesh()), flow_(loaded.flow()), solver_(loaded.solver()),
      scalars_(loaded.scalars()), simpleResiduals_(simpleResiduals),
      outerResiduals_(mesh_, loaded.log()),
      predictor_(loaded.flow(), solver_.timeSchemeOfFlow(), loaded.scalars()),
      // A step that is stored with the initial fields is that of another run
      size_(time_.timeIndex() == 0 || timeErrorControl(mesh_) > 0
                ? time_.controlDict().get<scalar>("deltaT")
                : time_.deltaTValue())
{
    const RestartValues values = time_.readRestartValues();
    const scalar timeLeft = time_.endTime().value() - time_.value();
    predictor_.load(values);
    iterations_.load(values);
    resumesCoupled_ = values.found("switchedToCoupled");
    pressureFollowsFlow_ = values.found("pressureFollowsFlow");
    if (values.found("wantedStep") && predictor_.hasHistory())
    {
        size_.load(values);
    }
    else if (timeErrorControl(mesh_) > 0)
    {
        size_.limitTo(time_.controlDict().getOrDefault<scalar>("maxDeltaT", GREAT));
        size_.limitTo(timeLeft > 0 ? timeLeft : GREAT);
        size_.startSmall();
    }
    // OpenFOAM ends a run that has less than half of deltaT to go
    if (adjustsTimeStep(mesh_) && timeLeft > stepRoundOff * size_.wanted())
    {
        time_.setDeltaT(min(size_.wanted(), timeLeft), false);
    }
}

label TimeStepping::nOuterCorrectors() const
{
    return timeErrorControl(mesh_) > 0 || algorithmName(mesh_) == "PISO"
               ? 1
               : algorithmSettings(mesh_).getOrDefault<label>("nOuterCorrectors", 1);
}

bool TimeStepping::hasResidualControl() const
{
    return nOuterCorrectors() > 1 && !outerResiduals_.empty();
}

bool TimeStepping::seeksSteadyState() const
{
    return !isTimeAccurate(mesh_) && nOuterCorrectors() == 1;
}

bool TimeStepping::advance()
{
    if (isRepeated_)
    {
        time_.takeBackStep();
    }
    else if (!time_.run())
    {
        return false;
    }
    chooseStep();
    time_.advance();
    return true;
}

void TimeStepping::chooseStep()
{
    const Flow::CourantNumbers courant = flow_.courantNumbers();
    Info << "Courant Number mean: " << courant.mean << " max: " << courant.largest << endl;
    if (!adjustsTimeStep(mesh_))
    {
        return;
    }
    const dictionary& controls = time_.controlDict();
    const bool byError = timeErrorControl(mesh_) > 0;
    if (!byError)
    {
        size_.followCourantNumber(controls.getOrDefault<scalar>("maxCo", 1) * time_.deltaTValue()
                                  / (courant.largest + ROOTVSMALL));
    }
    size_.limitTo(controls.getOrDefault<scalar>("maxDeltaT", GREAT));
    if (predictor_.hasHistory())
    {
        size_.limitTo(largestStepRatio * time_.lastStep());
    }
    for (const Scalar& transported : scalars_.declared())
    {
        size_.limitTo(transported.stableStep());
    }
    time_.fitStep(size_.wanted(), byError);
    Info << "deltaT = " << time_.deltaTValue() << endl;
}

void TimeStepping::beginStep()
{
    if (timeErrorControl(mesh_) > 0 && !isRepeated_)
    {
        solver_.keepStartOfStep();
    }
    const bool timeAccurate = isTimeAccurate(mesh_);
    if (resumesCoupled_ && timeAccurate)
    {
        solver_.applyRemedyForSlowStep();
        resumesCoupled_ = false;
    }
    predictor_.beginStep(timeAccurate);
    if (flowIsTimeAccurate(mesh_) && solver_.transientFlow())
    {
        solver_.guessPressureCorrection(predictor_.guessPressureCorrection());
    }
    const label asked = nOuterCorrectors();
    const bool mayAdd = timeAccurate && !hasResidualControl() && asked < manyOuterCorrectors;
    iterations_.beginStep(asked, asked + (mayAdd ? mostFurtherIterations : 0), time_.timeIndex());
    residualsAreMet_ = false;
}

bool TimeStepping::nextIteration()
{
    const label count = iterations_.count();
    const bool timeAccurate = isTimeAccurate(mesh_);
    if (count > 0 && !residualsAreMet_ && hasResidualControl())
    {
        residualsAreMet_ =
            timeAccurate ? outerResiduals_.isMet(count == 1) : simpleResiduals_.ofIteration().met();
        if (residualsAreMet_ && !timeAccurate)
        {
            return false;
        }
        if (residualsAreMet_)
        {
            iterations_.endAfterNext();
        }
    }
    if (iterations_.finished())
    {
        return false;
    }
    const IterationStage stage = iterations_.beginIteration();
    solver_.beginIteration(seeksSteadyState() ? IterationStage{} : stage);
    if (timeAccurate && nOuterCorrectors() > 1)
    {
        Info << "PIMPLE: iteration " << iterations_.count() << endl;
    }
    return true;
}

scalar TimeStepping::allowedIterationError(const StepEstimate& estimate) const
{
    const scalar tolerance = timeErrorControl(mesh_);
    const scalar share =
        iterationErrorShares[estimate.order]
        * (pressureFollowsFlow_ && estimate.order > 0 ? shareWithLaggingPressure : 1);
    const scalar byStep = share * max(estimate.timeError, estimate.inducedError);
    if (tolerance == 0)
    {
        return max(byStep, negligibleIterationError);
    }
    const scalar byTolerance = iterationErrorOfTolerance * tolerance;
    return estimate.order == 0 ? byTolerance : max(byStep, byTolerance);
}

void TimeStepping::judgeIteration()
{
    estimates_ = predictor_.estimate();
    scalar update = 0;
    scalar timeError = 0;
    for (const StepEstimate& estimate : estimates_)
    {
        update = max(update, estimate.update / allowedIterationError(estimate));
        timeError = max(timeError, estimate.timeError);
    }
    iterations_.record(update, timeError);
    if (isTimeAccurate(mesh_) && iterations_.needsRemedy(estimates_[0].order > 0)
        && solver_.applyRemedyForSlowStep())
    {
        iterations_.forgetRates();
    }
}

bool TimeStepping::correctsTurbulence() const
{
    return iterations_.finished() || !isTimeAccurate(mesh_)
           || !algorithmSettings(mesh_).getOrDefault("turbOnFinalIterOnly",
                                                     algorithmName(mesh_) != "SIMPLE");
}

TimeStepping::Verdict TimeStepping::controlError(const bool bounded)
{
    const scalar tolerance = timeErrorControl(mesh_);
    StepEstimate worst{word::null, 0, 0, 0, highestTimeOrder, true};
    for (const StepEstimate& estimate : estimates_)
    {
        worst = estimate.order > 0 && !(estimate.timeError <= worst.timeError) ? estimate : worst;
    }
    // An iteration that has not converged is taken for an error that halves the step
    const scalar excess = !bounded
                              ? GREAT
                              : max(worst.timeError / tolerance,
                                    iterations_.converged() ? 0 : std::pow(2.0, worst.order + 1));
    const scalar taken = time_.deltaTValue();
    const bool missed = !(excess <= 1);
    if (missed && size_.isShortest(taken))
    {
        predictor_.forgetHistory();
        return Verdict::acceptedAsJump;
    }
    size_.followError(taken, excess, worst.order);
    if (missed)
    {
        Info << "The step is repeated: "
             << (!bounded ? "it diverged"
                 : worst.timeError > tolerance
                     ? "it adds an error of " + twoDigits(worst.timeError) + " to " + worst.field
                     : "its iteration did not converge")
                    .c_str()
             << nl << endl;
    }
    return missed ? Verdict::repeated : Verdict::accepted;
}

bool TimeStepping::stepHasConverged() const
{
    if (hasResidualControl())
    {
        return residualsAreMet_;
    }
    return !isTimeAccurate(mesh_) || iterations_.converged()
           || std::none_of(estimates_.begin(), estimates_.end(),
                           [](const StepEstimate& each) { return each.update > notableUpdate; });
}

bool TimeStepping::acceptStep(const bool bounded)
{
    const bool byError = timeErrorControl(mesh_) > 0;
    const Verdict verdict = byError ? controlError(bounded) : Verdict::accepted;
    isRepeated_ = verdict == Verdict::repeated;
    if (isRepeated_)
    {
        summary_.recordRepeatedStep();
        solver_.returnToStartOfStep();
        return false;
    }
    summary_.recordStep(estimates_, time_.timeName(), stepHasConverged(),
                        verdict == Verdict::acceptedAsJump);
    predictor_.acceptStep();
    if (iterations_.count() > 1)
    {
        pressureFollowsFlow_ = solver_.fixedPressureHasMoved();
    }
    if (byError)
    {
        size_.accept(time_.deltaTValue());
    }

    const bool resolved =
        std::all_of(estimates_.begin(), estimates_.end(),
                    [](const StepEstimate& each)
                    { return each.order > 0 && each.timeError < resolvedStepError; });
    if (bounded && resolved && !seeksSteadyState())
    {
        solver_.trustSpeed();
    }
    return true;
}

bool TimeStepping::writeRestartValues(const bool interrupted) const
{
    RestartValues values;
    predictor_.save(values);
    iterations_.save(values);
    if (solver_.hasSwitchedToCoupled())
    {
        values.set("switchedToCoupled", 1);
    }
    if (pressureFollowsFlow_)
    {
        values.set("pressureFollowsFlow", 1);
    }
    if (adjustsTimeStep(mesh_))
    {
        size_.save(values);
    }
    return time_.writeRestartValues(values, interrupted);
}

} // namespace collocated
} // namespace Foam
