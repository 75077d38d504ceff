// SPDX-License-Identifier: GPL-3.0-or-later

#include "StopCriteria.H"

#include "IOdictionary.H"
#include "changingInputs.H"
#include "settings.H"
#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- "Converged" promises U within 2%. The rest allows for the error of the estimate.
const scalar largestError = 0.01;

//- Where only results are asked for, U must just be past its first transients
const scalar largestErrorForResults = 0.05;

//- A run stops on a stuck residual if U oscillates by less than this, and the stuck field by
//  less than a hundred times this
const scalar largestAmplitude = 1e-5;

//- Relative movements that are round-off: of U or a scalar, and of a field with a stuck residual
const scalar roundOffMovement = 1e-11;
const scalar roundOffMovementIfStuck = 1e-8;

const label iterationsPerInputProbe = 10;

IOobject recordFile(const Time& time, const IOobject::readOption reading)
{
    return IOobject("convergence", time.timeName(), "uniform", time, reading, IOobject::NO_WRITE,
                    false);
}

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

StopCriteria::StopCriteria(Case& loaded, const ResidualControl& residuals)
    : time_(loaded.time()), flow_(loaded.flow()), solver_(loaded.solver()),
      monitor_(solver_.monitor()), log_(loaded.log()), results_(loaded.results()),
      residuals_(residuals)
{
    const IOdictionary record(recordFile(time_, IOobject::READ_IF_PRESENT));
    record.readIfPresent("error", recordedError_);
    record.readIfPresent("residual", recordedResidual_);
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

bool StopCriteria::writeRecord() const
{
    IOdictionary record(recordFile(time_, IOobject::NO_READ));
    record.add("error", error_);
    record.add("residual",
               max(log_.largestResidual(), recordedResidual_ * (errorByRecord() <= error_)));
    return record.regIOobject::write();
}

bool StopCriteria::any() const
{
    return stopsOnErrors(flow_.mesh) || !residuals_.empty();
}

// A residual that has grown since shows that the case was edited, or the fields were rounded
scalar StopCriteria::errorByRecord() const
{
    const scalar growth = log_.largestResidual() / (recordedResidual_ + VSMALL);
    const bool holds = time_.timeIndex() <= time_.startTimeIndex() + 4;
    return !holds ? GREAT : growth < 1.5 ? recordedError_ : min(growth, GREAT) * recordedError_;
}

scalar StopCriteria::upperError() const
{
    // SIMPLE's slowest modes diffuse across the mesh, by a few cells an iteration
    const scalar across = flow_.faces.cellsAcross();
    const scalar slowest = max(sqr(across), scalar(1e4));

    // What has lasted so long may well last half as long again
    const label lasted =
        max(time_.timeIndex() - time_.startTimeIndex(), min(time_.timeIndex(), label(1000)));
    const scalar horizon = max(0.5 * lasted, solver_.asksForCoupled() ? 5 : across);
    // However small a limit cycle is, it may lie far from the steady state that a remedy leads to
    const scalar byHistory = monitor_.upperError(horizon, solver_.acceptsLimitCycle());
    return min(min(byHistory, slowest * monitor_.largestChange()), errorByRecord());
}

StopCriteria::Met StopCriteria::judge()
{
    const Judgement judged = !resultControl(flow_.mesh).empty() ? judgeResults()
                             : errorControl(flow_.mesh) > 0     ? judgeError()
                             : !residuals_.empty()              ? judgeResiduals()
                                                                : Judgement{};
    if (judged.met == Met::no || !inputsAreFinal())
    {
        return Met::no;
    }
    error_ = judged.error;
    verdict_ = judged.verdict;
    return judged.met;
}

StopCriteria::Judgement StopCriteria::judgeResults()
{
    const ResultEstimator estimator(monitor_.primaryFields());
    if (!results_.meetTolerances(estimator))
    {
        return judgeStandstill("resultControl");
    }
    if (!estimator.unsteady())
    {
        return confirm("resultControl", largestErrorForResults);
    }
    return {Met::byMeans, GREAT,
            "not a steady solution; the means of the results are known (resultControl)"};
}

StopCriteria::Judgement StopCriteria::judgeError()
{
    const scalar estimate = min(monitor_.largestError(), errorByRecord());
    if (!(estimate < errorControl(flow_.mesh)))
    {
        return judgeStandstill("errorControl");
    }
    const Judgement confirmed = confirm("errorControl", largestError);
    return {confirmed.met, estimate, confirmed.verdict};
}

StopCriteria::Judgement StopCriteria::judgeResiduals()
{
    const ResidualControl::Outcome outcome = residuals_.ofStep();
    return outcome.met() ? confirm("residualControl", largestError)
                         : judgeStandstill("residualControl", outcome);
}

StopCriteria::Judgement StopCriteria::confirm(const std::string& criterion,
                                              const scalar largestError)
{
    const scalar error = upperError();
    if (error < largestError)
    {
        return {Met::bySteadyFlow, error, "converged (" + criterion + ')'};
    }
    const std::string doubt = criterion + " is met, but U may still be more than "
                              + Foam::name(label(std::lround(200 * largestError)))
                              + "% from its converged value";
    // A changing input is the better reason
    if (objection_ == doubt || inputsAreFinal())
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
    return {Met::bySteadyFlow, largestAmplitude,
            "converged: the solution has stopped changing, short of " + criterion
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

bool StopCriteria::hasStopped(const ResidualControl::Outcome& outcome) const
{
    if (monitor_.largestChange() > largestAmplitude)
    {
        return false;
    }

    // U may stand still while a field that hardly acts on it is still converging
    for (const ResidualControl::Miss& miss : outcome.misses)
    {
        const bool ofFlow = miss.name == flow_.U.name() || miss.name == flow_.p.name();
        const FieldHistory* history = ofFlow ? nullptr : monitor_.find(miss.name);
        if (history && !history->hasStopped(100 * largestAmplitude, roundOffMovementIfStuck))
        {
            return false;
        }
        // A model that alternates between two states has its solution between them
        if (history && monitor_.hasRole(miss.name, ConvergenceMonitor::Role::model)
            && miss.residual > largestAmplitude && history->recentChange() > roundOffMovementIfStuck
            && !solver_.acceptsLimitCycle() && monitor_.mayBeLimitCycle())
        {
            return false;
        }
    }

    const scalar amplitude = min(max(tightestRequest(), 1e-9), largestAmplitude);
    bool anyVanished = false;
    for (const auto& named : monitor_.primaryFields())
    {
        if (!named.second->hasStopped(amplitude, roundOffMovement))
        {
            return false;
        }
        anyVanished = anyVanished || named.second->hasVanished();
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
    const std::string input = findChangingInput(flow_, time_);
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
