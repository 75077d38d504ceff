// SPDX-License-Identifier: GPL-3.0-or-later

#include "TransientDriver.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Under maxCo, a step may pass over a change of an input of up to this share of its size
const scalar inputToleranceOfMaxCo = 0.05;

} // namespace

TransientDriver::TransientDriver(Case& loaded)
    : Driver(loaded), predictor_(loaded.flow(), loaded.equations(), loaded.scalars()),
      steps_(controls_, time_.controlDict().get<scalar>("deltaT")),
      inputs_(loaded.flow(), time_.controlDict().get<scalar>("deltaT"))
{
    if (loaded.equations() && loaded.plan().flowMarches())
    {
        loaded.equations()->boundary().imposeInflow();
    }

    // A deltaT that is stored with the initial fields is that of another run
    if (time_.timeIndex() > 0 && controls_.timeErrorControl == 0)
    {
        steps_.resumeAt(time_.deltaTValue());
    }
    const RestartValues values = time_.readRestartValues();
    const scalar timeLeft = time_.endTime().value() - time_.value();
    predictor_.load(values);
    steps_.start(values, predictor_.hasHistory(), timeLeft);
    resumesCoupled_ = values.found("switchedToCoupled");

    // OpenFOAM ends a run that has less than half of deltaT to go
    if (controls_.adjustsTimeStep && timeLeft > stepRoundOff * steps_.wantedStep())
    {
        time_.setDeltaT(min(steps_.wantedStep(), timeLeft), false);
    }
}

bool TransientDriver::advance()
{
    const label formerIndex = time_.timeIndex();
    if (isRepeated_)
    {
        time_.takeBack();
    }
    else if (!goesOn())
    {
        return false;
    }
    if (isRepeated_ ? controls_.timeErrorControl > 0 : steps_.parts().isAtStart())
    {
        time_.resumeWholeSteps();
        chooseStep();
        time_.beginStep();
    }
    time_.advanceTo(steps_.parts().end(), !predictor_.hasHistory());
    if (isRepeated_)
    {
        moveFieldsToPresentIndex(case_.flow().mesh, formerIndex);
    }
    return true;
}

void TransientDriver::chooseStep()
{
    const Flow::CourantNumbers courant = case_.flow().courantNumbers();
    Info << "Courant Number mean: " << courant.mean << " max: " << courant.largest << endl;
    if (!controls_.adjustsTimeStep)
    {
        return;
    }
    scalar longest = predictor_.hasHistory() ? largestStepRatio * time_.lastStep() : GREAT;
    for (const Scalar& transported : case_.scalars().declared())
    {
        longest = min(longest, transported.stableStep());
    }
    const bool byError = controls_.timeErrorControl > 0;
    steps_.chooseStep(time_.value(), time_.deltaTValue(), courant.largest, longest);
    time_.fitStep(steps_.wantedStep(), byError);

    const InputLookAhead::Limit limit =
        inputs_.limitOfStep(byError ? controls_.timeErrorControl : inputToleranceOfMaxCo);
    time_.shortenStep(limit.length);
    if (limit.endsWait)
    {
        steps_.expectChangeOfInput();
    }
    Info << "deltaT = " << time_.deltaTValue() << endl;
}

void TransientDriver::beginStep()
{
    solver_.reset(Reset::timeStep);

    if (!lastSound_)
    {
        const label start = time_.startTimeIndex();
        lastSound_.reset(new SavedState(case_.flow(), start));
        startOfStep_.reset(
            new SavedState(case_.flow(), start, {}, FieldSnapshot::Contents::valuesAndConditions));
    }
    else if (!isRepeated_)
    {
        startOfStep_->save(time_.timeIndex() - 1);
    }
    if (resumesCoupled_)
    {
        solver_.apply(solver_.control().afterSlowIteration());
        resumesCoupled_ = false;
    }

    predictor_.beginStep();
    steps_.beginStep(time_.timeIndex());
}

bool TransientDriver::holds()
{
    steps_.recordResiduals(solver_.residuals());
    return steps_.isFinished();
}

IterationStage TransientDriver::beginIteration()
{
    const IterationStage stage = steps_.beginIteration();
    if (controls_.nOuterCorrectors > 1)
    {
        Info << "PIMPLE: iteration " << steps_.nIterations() << endl;
    }
    return stage;
}

bool TransientDriver::judgeIteration()
{
    steps_.recordIteration(predictor_.estimate(), predictor_.steadyFlowUpdate());
    if (steps_.iterationIsSlow() && solver_.apply(solver_.control().afterSlowIteration()))
    {
        steps_.restartIterations();
    }
    return steps_.isFinished();
}

void TransientDriver::returnToStartOfStep()
{
    startOfStep_->restore();
    const ConvergenceMonitor& monitor = solver_.monitor();
    if (monitor.speedIsImplausible() || !monitor.unboundedField().empty())
    {
        solver_.reset(Reset::divergedStep);
    }
}

StepController::Growth TransientDriver::endIterations()
{
    using Growth = StepController::Growth;
    const bool bounded = solver_.endStep();
    if (bounded && solver_.monitor().isPlausible())
    {
        return Growth::plausible;
    }
    if (!bounded || solver_.monitor().speedIsImplausible())
    {
        folders_.spareLastSound();
    }
    return bounded ? Growth::implausible : Growth::unbounded;
}

void TransientDriver::endStep()
{
    const StepController::Verdict verdict =
        steps_.judgeStep(time_.deltaTValue(), endIterations(), time_.timeName());
    isRepeated_ = verdict == StepController::Verdict::repeated;
    if (isRepeated_)
    {
        returnToStartOfStep();
        return;
    }
    // Upwinding can keep a diverged flow finite, and let some of its steps converge
    const bool endsRunningAway = isLastStep() && steps_.statistics().nUnconverged > 0
                                 && solver_.monitor().speedIsRunningAway();
    if (verdict == StepController::Verdict::diverged || endsRunningAway)
    {
        ending_ = Ending::diverged;
        return;
    }

    predictor_.acceptStep(verdict == StepController::Verdict::accepted);
    if (steps_.nIterations() > 1 && case_.equations())
    {
        steps_.setPressureFollowsFlow(
            returnReduce(case_.equations()->boundary().fixedPressureHasMoved(), orOp<bool>()));
    }
    if (steps_.stepIsResolved())
    {
        solver_.monitor().trustSpeed();
    }
    if (steps_.parts().isAtStart())
    {
        completeStep();
    }
    if (ending_ == Ending::unfinished && !isLastStep())
    {
        solver_.apply(solver_.control().afterTimeStep(solver_.monitor().observe().residual));
    }
    if (ending_ == Ending::unfinished)
    {
        case_.scalars().prepareNextStep();
    }
}

void TransientDriver::completeStep()
{
    keepIfSound();
    ending_ = steps_.isStuck() ? Ending::stuck : Ending::unfinished;
    heedSignals();
    writeIfDue();
}

bool TransientDriver::writeRestartFiles()
{
    RestartValues values;
    predictor_.save(values);
    steps_.save(values);
    if (solver_.control().algorithm() == Algorithm::coupled && !controls_.coupled())
    {
        values.set("switchedToCoupled", 1);
    }
    return time_.writeRestartValues(values, ending_ == Ending::interrupted);
}

void TransientDriver::summarise()
{
    std::string verdict = describeStop();
    const label nUnconverged = steps_.statistics().nUnconverged;
    if (ending_ == Ending::stuck)
    {
        verdict = "stopped at time " + time_.timeName()
                  + ": no step is short enough for timeErrorControl in system/fvSolution.\n"
                    "An input may be random, or a linear solver too loose. Raise that entry, or "
                    "use maxCo.";
    }
    else if (ending_ == Ending::unfinished && nUnconverged > 0)
    {
        verdict += "; " + std::to_string(nUnconverged)
                   + (controls_.residualControl.empty()
                          ? " steps did not converge, and shorter ones did not help"
                          : " steps missed residualControl, so raise nOuterCorrectors");
    }
    ending_ = ending_ == Ending::unfinished ? Ending::finished : ending_;
    summary_.addVerdict(verdict);
    summary_.addTimeSteps(steps_.statistics());
    summary_.addSolution(nullptr, false);
}

} // namespace collocated
} // namespace Foam
