// SPDX-License-Identifier: GPL-3.0-or-later

#include "StopCriteria.H"

#include "twoDigits.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

//- "Converged" promises each field within 2%, which is twice this upper bound
const scalar largestUpperBound = 0.01;

//- Where only results are asked for, the fields must just be past their first transients
const scalar largestUpperBoundForResults = 0.05;

//- A factor on both bounds for a flow with modes that are nearly neutral
const scalar boundWithNeutralModes = 0.1;

//- A run stops on a stuck residual if U oscillates by less than this, and the stuck field by
//  less than a hundred times this
const scalar largestAmplitude = 1e-5;

//- Relative movements that are round-off: of U or a scalar, and of a field with a stuck residual
const scalar roundOffMovement = 1e-11;
const scalar roundOffMovementIfStuck = 1e-8;

const label iterationsPerInputProbe = 10;

} // namespace

StopCriteria::Met StopCriteria::judge(const Iteration& iteration)
{
    const Met met = controls_.hasStopCriterion ? applyCriterion(iteration) : Met::no;
    return met != Met::no && inputsAreFinal() ? met : Met::no;
}

StopCriteria::Met StopCriteria::applyCriterion(const Iteration& iteration)
{
    if (!controls_.resultControl.empty())
    {
        if (iteration.resultsAreKnown && iteration.resultsAreMeans)
        {
            verdict_ = "not a steady solution; the means of the results are known (resultControl)";
            return Met::byMeans;
        }
        return iteration.resultsAreKnown ? confirm("resultControl", largestUpperBoundForResults)
                                         : judgeStandstill("resultControl", iteration);
    }
    if (controls_.errorControl > 0)
    {
        return worstField(&ErrorEstimator::estimate, controls_.errorControl).empty()
                   ? confirm("errorControl", largestUpperBound)
                   : judgeStandstill("errorControl", iteration);
    }
    const ResidualOutcome outcome =
        compareResiduals(controls_.residualControl, iteration.residuals);
    return outcome.met() ? confirm("residualControl", largestUpperBound)
                         : judgeStandstill("residualControl", iteration, outcome);
}

word StopCriteria::worstField(scalar (ErrorEstimator::*const measure)(const word&) const,
                              const scalar limit) const
{
    word worst;
    scalar largest = -1;
    for (const auto& named : monitor_.solvedFields())
    {
        const scalar error = (errors_.*measure)(named.first);
        if (!(error <= largest))
        {
            worst = named.first;
            largest = error;
        }
    }
    return largest < limit ? word::null : worst;
}

StopCriteria::Met StopCriteria::confirm(const std::string& criterion, const scalar largestError)
{
    const word worst = worstField(&ErrorEstimator::upperBound,
                                  (hasNeutralModes_ ? boundWithNeutralModes : 1) * largestError);
    if (worst.empty())
    {
        verdict_ = "converged (" + criterion + ')';
        return Met::bySteadyFlow;
    }
    const std::string doubt = criterion + " is met, but " + worst + " may still be more than "
                              + Foam::name(label(std::lround(200 * largestError)))
                              + "% from its converged value";

    // An input that is still to change is the better reason to give. The inputs are probed for it
    // only when this doubt is new.
    const bool isBestReason = objectionsLogged_.count(doubt)
                                  ? errors_.progress().iterations >= nextInputProbe_
                                  : inputsAreFinal();
    if (isBestReason)
    {
        object(doubt);
    }
    return Met::no;
}

StopCriteria::Met StopCriteria::judgeStandstill(const std::string& criterion,
                                                const Iteration& iteration,
                                                const ResidualOutcome& outcome)
{
    const scalar amplitude = min(max(tightestRequest(), 1e-9), largestAmplitude);
    bool anyVanished = false;
    for (const auto& named : monitor_.solvedFields())
    {
        const bool ofModel = monitor_.hasRole(named.first, Role::model);
        if (ofModel ? !modelHasStopped(named.first, outcome)
                    : !named.second->hasStopped(amplitude, roundOffMovement))
        {
            return Met::no;
        }
        anyVanished = anyVanished || (!ofModel && named.second->hasVanished());
    }
    // The residual of a field that has vanished is round-off over round-off, and says nothing
    if (!(iteration.largestUnreduced < largestStationaryResidual) && !anyVanished)
    {
        return Met::no;
    }

    verdict_ = "converged: the solution has stopped changing, short of " + criterion;
    for (const ResidualOutcome::Miss& miss : outcome.misses)
    {
        verdict_ += "\nThe residual of " + miss.name + " is stuck at " + twoDigits(miss.residual)
                    + ", above its tolerance of " + twoDigits(miss.tolerance) + '.';
    }
    return Met::bySteadyFlow;
}

scalar StopCriteria::tightestRequest() const
{
    scalar tightest = controls_.errorControl > 0 ? controls_.errorControl : GREAT;
    for (const ResultTolerance& result : controls_.resultControl)
    {
        tightest = min(tightest, result.tolerance);
    }
    return tightest;
}

// U may stand still while a field of the turbulence model that hardly acts on it is converging
bool StopCriteria::modelHasStopped(const word& field, const ResidualOutcome& outcome) const
{
    const FieldHistory& history = *monitor_.find(field);
    const scalar amplitude = 100 * largestAmplitude;
    const auto miss =
        std::find_if(outcome.misses.begin(), outcome.misses.end(),
                     [&](const ResidualOutcome::Miss& each) { return each.name == field; });
    if (miss == outcome.misses.end())
    {
        return errors_.estimate(field) < min(tightestRequest(), amplitude)
               || history.hasStopped(amplitude, roundOffMovementIfStuck);
    }
    // A field that alternates between two states has its solution between them, which a remedy may
    // still find
    const bool mayAlternate =
        miss->residual > largestAmplitude && history.recentChange() > roundOffMovementIfStuck
        && !errors_.progress().acceptsLimitCycle && monitor_.mayBeLimitCycle();
    return !mayAlternate && history.hasStopped(amplitude, roundOffMovementIfStuck);
}

bool StopCriteria::inputsAreFinal()
{
    if (errors_.progress().iterations < nextInputProbe_)
    {
        return false;
    }
    const std::string input = findChangingInput_();
    if (!input.empty())
    {
        object(input + " is still to change");
        nextInputProbe_ = errors_.progress().iterations + iterationsPerInputProbe;
    }
    return input.empty();
}

void StopCriteria::object(const std::string& reason)
{
    objection_ = reason;
    if (objectionsLogged_.insert(reason).second)
    {
        Info << "SIMPLE: going on: " << reason.c_str() << endl;
    }
}

} // namespace collocated
} // namespace Foam
