// SPDX-License-Identifier: GPL-3.0-or-later

#include "SteadyDriver.H"

#include "boundaryProbes.H"
#include "caseChecks.H"
#include "changingInputs.H"
#include "convergenceRecord.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Function objects run after an iteration. So in the next one their fields and results are known.
const label firstIterationWithFunctionObjects = 2;

} // namespace

SteadyDriver::SteadyDriver(Case& loaded)
    : Driver(loaded), results_(loaded.results()),
      errors_(solver_.monitor(), readConvergenceRecord(time_)),
      criteria_(controls_, solver_.monitor(), errors_,
                [&loaded]() { return findChangingInput(loaded.flow()); })
{
    // The histories of the results must span the same iterations as those of the fields
    results_.restart();
    solver_.onReset(
        [this](const Reset cause)
        {
            if (restartsHistories(cause))
            {
                results_.restart();
            }
        });

    // Nothing holds the profile of the flow at an opening that does not fix the shape of p
    for (const label patchi : loaded.flow().faces.physicalPatches)
    {
        if (loaded.equations() && takesShapeFromCells(loaded.flow().p.boundaryField()[patchi]))
        {
            criteria_.allowForNeutralModes();
        }
    }
    announceCriteria();
}

void SteadyDriver::announceCriteria() const
{
    Info << nl << "SIMPLE: ";
    if (!controls_.resultControl.empty())
    {
        Info << "stopping on the estimated errors of the results in resultControl" << nl;
    }
    else if (controls_.errorControl > 0)
    {
        Info << "stopping when the estimated error is below " << controls_.errorControl << nl;
    }
    else
    {
        Info << (controls_.hasStopCriterion ? "convergence criteria"
                                            : "no convergence criteria, so the run goes to endTime")
             << nl;
    }
    for (const ResidualTolerance& tolerance : controls_.residualControl)
    {
        Info << "    field " << tolerance.field << "\t tolerance " << tolerance.absolute << nl;
    }
    Info << endl;
}

bool SteadyDriver::advance()
{
    if (!goesOn())
    {
        return false;
    }
    ++time_;
    return true;
}

// A frozen flow has no residual by which the solver could choose a best iterate
void SteadyDriver::beginStep()
{
    if (!case_.equations() && !lastSound_)
    {
        lastSound_.reset(new SavedState(case_.flow(), time_.startTimeIndex()));
    }
}

const SavedState& SteadyDriver::soundState() const
{
    return lastSound_ ? *lastSound_ : solver_.best();
}

bool SteadyDriver::applyRemedy()
{
    return solver_.apply(solver_.control().afterIteration(solver_.monitor().observe()));
}

Ending SteadyDriver::judge()
{
    const label iterations = solver_.nIterations();
    const bool solvesFlow = case_.equations();
    results_.record();
    errors_.update({iterations, time_.timeIndex(), solvesFlow && controls_.coupled(),
                    !solvesFlow || solver_.control().hasTreatedStall()});
    if (iterations < firstIterationWithFunctionObjects && !FunctionEntry::allOf(time_).empty())
    {
        return Ending::unfinished;
    }
    if (iterations == firstIterationWithFunctionObjects && !checkResultKeys(case_.flow(), results_))
    {
        return Ending::refused;
    }

    StopCriteria::Iteration iteration{solver_.residuals(), case_.log().largestUnreduced(), false,
                                      false};
    if (!controls_.resultControl.empty())
    {
        const ResultEstimator estimator(solver_.monitor());
        iteration.resultsAreKnown = results_.meetTolerances(estimator);
        iteration.resultsAreMeans = estimator.unsteady();
    }
    const StopCriteria::Met met = criteria_.judge(iteration);
    if (met == StopCriteria::Met::no || !case_.scalars().obstacleToSteadyState().empty()
        || !solver_.verifyTurbulence())
    {
        return Ending::unfinished;
    }
    return met == StopCriteria::Met::bySteadyFlow ? Ending::converged : Ending::oscillating;
}

void SteadyDriver::endStep()
{
    const bool lastStep = isLastStep();
    if (!solver_.endStep() || (lastStep && solver_.monitor().speedIsRunningAway()))
    {
        ending_ = !lastStep && applyRemedy() ? Ending::unfinished : Ending::diverged;
        return;
    }
    if (lastSound_)
    {
        keepIfSound();
    }
    ending_ = judge();
    if (ending_ == Ending::refused)
    {
        return;
    }
    heedSignals();
    writeIfDue();
    if (ending_ == Ending::unfinished && !lastStep)
    {
        applyRemedy();
    }
    if (ending_ == Ending::converged)
    {
        Info << nl << "SIMPLE solution converged in " << time_.timeName() << " iterations" << nl
             << endl;
    }
}

bool SteadyDriver::writeRestartFiles()
{
    return ending_ != Ending::converged
           || writeConvergenceRecord(time_, errors_.records(), case_.log().largestResidual());
}

void SteadyDriver::summarise()
{
    std::string verdict = ending_ == Ending::converged || ending_ == Ending::oscillating
                              ? criteria_.verdict()
                              : describeStop();
    if (ending_ == Ending::unfinished)
    {
        ending_ = Ending::notConverged;
        verdict +=
            controls_.hasStopCriterion ? ", not converged" : ", with no convergence criterion set";
        const std::string obstacle = case_.scalars().obstacleToSteadyState();
        verdict += obstacle.empty() ? "" : ": there is no steady state";
        const std::string& remark = obstacle.empty() ? criteria_.objection() : obstacle;
        verdict += remark.empty() ? "" : '\n' + remark;
    }
    summary_.addVerdict(verdict);
    summary_.addSolution(&errors_, ending_ == Ending::converged);
    if (case_.equations() && controls_.coupling == Controls::Coupling::asRemedy)
    {
        summary_.hintAtCoupling();
    }
}

} // namespace collocated
} // namespace Foam
