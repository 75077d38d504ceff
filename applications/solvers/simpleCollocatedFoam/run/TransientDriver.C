// SPDX-License-Identifier: GPL-3.0-or-later

#include "TransientDriver.H"

namespace Foam
{
namespace collocated
{

TransientDriver::TransientDriver(Case& loaded)
    : Driver(loaded), predictor_(loaded.flow(), loaded.equations(), loaded.scalars()),
      // A deltaT that is stored with the initial fields is that of another run
      steps_(controls_, time_.timeIndex() == 0 || controls_.timeErrorControl > 0
                            ? time_.controlDict().get<scalar>("deltaT")
                            : time_.deltaTValue())
{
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
    if (isRepeated_)
    {
        time_.takeBackStep();
    }
    else if (!goesOn())
    {
        return false;
    }
    chooseStep();
    time_.advance();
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
    steps_.chooseStep(time_.deltaTValue(), courant.largest, longest);
    time_.fitStep(steps_.wantedStep(), controls_.timeErrorControl > 0);
    Info << "deltaT = " << time_.deltaTValue() << endl;
}

void TransientDriver::beginStep()
{
    solver_.reset(Reset::timeStep);

    // Under timeErrorControl every accepted step is sound, and a repeated one starts from it
    if (!lastSound_)
    {
        lastSound_.reset(new SavedState(case_.flow(), time_.startTimeIndex()));
    }
    else if (controls_.timeErrorControl > 0 && !isRepeated_)
    {
        lastSound_->save(time_.timeIndex() - 1);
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
    lastSound_->restore();
    const ConvergenceMonitor& monitor = solver_.monitor();
    if (monitor.speedIsImplausible() || !monitor.unboundedField().empty())
    {
        solver_.reset(Reset::restart);
    }
}

void TransientDriver::endStep()
{
    const bool bounded = solver_.endStep();
    const StepController::Verdict verdict =
        steps_.judgeStep(time_.deltaTValue(), bounded, time_.timeName());
    isRepeated_ = verdict == StepController::Verdict::repeated;
    if (isRepeated_)
    {
        returnToStartOfStep();
        return;
    }
    if (!bounded)
    {
        ending_ = Ending::diverged;
        return;
    }

    if (controls_.timeErrorControl == 0)
    {
        keepIfSound();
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
    ending_ = steps_.isStuck() ? Ending::stuck : Ending::unfinished;
    heedSignals();
    const bool lastStep = isLastStep();
    writeIfDue();
    if (ending_ == Ending::unfinished && !lastStep)
    {
        solver_.apply(solver_.control().afterTimeStep(solver_.monitor().observe().residual));
    }
    if (ending_ == Ending::unfinished)
    {
        case_.scalars().prepareNextStep();
    }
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
                          ? " steps did not converge, so shorten the step"
                          : " steps missed residualControl, so raise nOuterCorrectors");
    }
    ending_ = ending_ == Ending::unfinished ? Ending::finished : ending_;
    summary_.addVerdict(verdict);
    summary_.addTimeSteps(steps_.statistics());
    summary_.addSolution(nullptr, false);
}

} // namespace collocated
} // namespace Foam
