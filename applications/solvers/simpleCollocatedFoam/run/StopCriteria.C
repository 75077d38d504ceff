// SPDX-License-Identifier: GPL-3.0-or-later

#include "StopCriteria.H"

#include "FunctionEntry.H"
#include "changingInputs.H"
#include "settings.H"
#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- "Converged" promises each field within 2%. The rest allows for the error of the estimate.
const scalar largestError = 0.01;

//- Where only results are asked for, the fields must just be past their first transients
const scalar largestErrorForResults = 0.05;

//- A run stops on a stuck residual if U oscillates by less than this, and the stuck field by
//  less than a hundred times this
const scalar largestAmplitude = 1e-5;

//- Relative movements that are round-off: of U or a scalar, and of a field with a stuck residual
const scalar roundOffMovement = 1e-11;
const scalar roundOffMovementIfStuck = 1e-8;

const label iterationsPerInputProbe = 10;

std::string describeStuck(const ResidualControl::Outcome& outcome)
{
    std::string text;
    for (const ResidualControl::Miss& miss : outcome.misses)
    {
        text += "\n                     The residual of " + miss.name + " is stuck at "
                + twoDigits(miss.residual) + ", above its tolerance of " + twoDigits(miss.tolerance)
                + '.';
    }
    return text;
}

} // namespace

StopCriteria::StopCriteria(Case& loaded, const ResidualControl& residuals,
                           const FieldErrors& errors)
    : time_(loaded.time()), flow_(loaded.flow()), solver_(loaded.solver()),
      monitor_(solver_.monitor()), log_(loaded.log()), results_(loaded.results()),
      residuals_(residuals), errors_(errors)
{
    if (!resultControl(flow_.mesh).empty())
    {
        Info << nl << "SIMPLE: stopping on the estimated errors of the results in resultControl"
             << nl << endl;
    }
    else if (errorControl(flow_.mesh) > 0)
    {
        Info << nl << "SIMPLE: stopping when the estimated error is below "
             << errorControl(flow_.mesh) << nl << endl;
    }
}

bool StopCriteria::any() const
{
    return stopsOnErrors(flow_.mesh) || !residuals_.empty();
}

StopCriteria::Met StopCriteria::judge()
{
    // Function objects run after a step, and only then show what they solve for
    if (time_.timeIndex() == time_.startTimeIndex() + 1 && !FunctionEntry::allOf(time_).empty())
    {
        return Met::no;
    }
    const Judgement judged = !resultControl(flow_.mesh).empty() ? judgeResults()
                             : errorControl(flow_.mesh) > 0     ? judgeError()
                             : !residuals_.empty()              ? judgeResiduals()
                                                                : Judgement{};
    if (judged.met == Met::no || !inputsAreFinal())
    {
        return Met::no;
    }
    verdict_ = judged.verdict;
    return judged.met;
}

StopCriteria::Judgement StopCriteria::judgeResults()
{
    const ResultEstimator estimator = monitor_.resultEstimator();
    if (!results_.meetTolerances(estimator))
    {
        return judgeStandstill("resultControl");
    }
    if (!estimator.unsteady())
    {
        return confirm("resultControl", largestErrorForResults);
    }
    return {Met::byMeans,
            "not a steady solution; the means of the results are known (resultControl)"};
}

StopCriteria::Judgement StopCriteria::judgeError()
{
    const word worst = errors_.worstField(&FieldErrors::estimate);
    return worst.empty() || errors_.estimate(worst) < errorControl(flow_.mesh)
               ? confirm("errorControl", largestError)
               : judgeStandstill("errorControl");
}

StopCriteria::Judgement StopCriteria::judgeResiduals()
{
    const ResidualControl::Outcome outcome = residuals_.ofStep(solver_.objectResiduals());
    return outcome.met() ? confirm("residualControl", largestError)
                         : judgeStandstill("residualControl", outcome);
}

StopCriteria::Judgement StopCriteria::confirm(const std::string& criterion,
                                              const scalar largestError)
{
    const word worst = errors_.worstField(&FieldErrors::upperEstimate);
    if (worst.empty() || errors_.upperEstimate(worst) < largestError)
    {
        return {Met::bySteadyFlow, "converged (" + criterion + ')'};
    }
    const std::string doubt = criterion + " is met, but " + worst + " may still be more than "
                              + Foam::name(label(std::lround(200 * largestError)))
                              + "% from its converged value";
    // A changing input is the better reason
    if (said_.count(doubt) ? time_.timeIndex() >= nextInputProbe_ : inputsAreFinal())
    {
        object(doubt);
    }
    return {};
}

StopCriteria::Judgement StopCriteria::judgeStandstill(const std::string& criterion,
                                                      const ResidualControl::Outcome& outcome) const
{
    if (!hasStopped(outcome))
    {
        return {};
    }
    return {Met::bySteadyFlow, "converged: the solution has stopped changing, short of " + criterion
                                   + describeStuck(outcome)};
}

scalar StopCriteria::tightestRequest() const
{
    const std::vector<ResultKey> keys = ResultKey::allOf(flow_.mesh);
    scalar tightest =
        keys.empty() && errorControl(flow_.mesh) > 0 ? errorControl(flow_.mesh) : GREAT;
    for (const ResultKey& key : keys)
    {
        tightest = min(tightest, key.tolerance());
    }
    return tightest;
}

// U may stand still while a field that hardly acts on it is still converging
bool StopCriteria::modelHasStopped(const word& field, const ResidualControl::Outcome& outcome) const
{
    const FieldHistory& history = *monitor_.find(field);
    const scalar amplitude = 100 * largestAmplitude;
    const auto miss =
        std::find_if(outcome.misses.begin(), outcome.misses.end(),
                     [&](const ResidualControl::Miss& each) { return each.name == field; });
    if (miss == outcome.misses.end())
    {
        return errors_.estimate(field) < min(tightestRequest(), amplitude)
               || history.hasStopped(amplitude, roundOffMovementIfStuck);
    }
    // A model that alternates between two states has its solution between them
    const bool mayAlternate = miss->residual > largestAmplitude
                              && history.recentChange() > roundOffMovementIfStuck
                              && !solver_.acceptsLimitCycle() && monitor_.mayBeLimitCycle();
    return !mayAlternate && history.hasStopped(amplitude, roundOffMovementIfStuck);
}

bool StopCriteria::hasStopped(const ResidualControl::Outcome& outcome) const
{
    const scalar amplitude = min(max(tightestRequest(), 1e-9), largestAmplitude);
    bool anyVanished = false;
    for (const auto& named : monitor_.solvedFields())
    {
        const bool ofModel = monitor_.hasRole(named.first, ConvergenceMonitor::Role::model);
        if (ofModel ? !modelHasStopped(named.first, outcome)
                    : !named.second->hasStopped(amplitude, roundOffMovement))
        {
            return false;
        }
        anyVanished = anyVanished || (!ofModel && named.second->hasVanished());
    }
    // The residual of a field that has vanished is round-off over round-off
    return log_.largestUnreduced() < largestResidualAtRest || anyVanished;
}

bool StopCriteria::inputsAreFinal()
{
    if (time_.timeIndex() < nextInputProbe_)
    {
        return false;
    }
    const std::string input = findChangingInput(flow_);
    if (!input.empty())
    {
        object(input + " is still to change");
        nextInputProbe_ = time_.timeIndex() + iterationsPerInputProbe;
    }
    return input.empty();
}

void StopCriteria::object(const std::string& reason)
{
    objection_ = reason;
    if (said_.insert(reason).second)
    {
        Info << "SIMPLE: going on: " << reason.c_str() << endl;
    }
}

} // namespace collocated
} // namespace Foam
