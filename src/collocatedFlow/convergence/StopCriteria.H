// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ErrorEstimator.H"
#include "ResidualControl.H"

#include <functional>
#include <set>

namespace Foam
{
namespace collocated
{

//- Fields that stand still while a linear solve leaves more than this have stalled, not converged
const scalar largestStationaryResidual = 1e-4;

//- Decides whether a steady run has converged. That is a claim about the answer, for which the
//  case's residualControl, errorControl or resultControl is needed but is not always enough.
//  It takes numbers only, and changes nothing in the iteration.
class StopCriteria
{
public:
    //- What is known of the iteration that has just been recorded, beyond the fields' histories
    struct Iteration
    {
        Residuals residuals;

        //- The largest residual that its linear solver has hardly reduced
        scalar largestUnreduced;

        //- Whether each result of resultControl is known to its tolerance
        bool resultsAreKnown;

        //- Whether those results are means, since the flow oscillates
        bool resultsAreMeans;
    };

    enum class Met
    {
        no,
        bySteadyFlow,
        byMeans
    };

    //- `findChangingInput` names an input that is to change before endTime, or gives an empty text.
    //  It is costly, and is called only when the run could otherwise stop.
    StopCriteria(const Controls& controls, const ConvergenceMonitor& monitor,
                 const ErrorEstimator& errors, std::function<std::string()> findChangingInput)
        : controls_(controls), monitor_(monitor), errors_(errors),
          findChangingInput_(std::move(findChangingInput))
    {
    }

    //- For a flow that may creep for long near a state that it then leaves. It must come nearer to
    //  a standstill before it counts as converged.
    void allowForNeutralModes() { hasNeutralModes_ = true; }

    Met judge(const Iteration& iteration);

    //- What the summary says of a run that has met the criteria
    const std::string& verdict() const { return verdict_; }

    //- Why the run last went on although its criterion was met; empty if it never was
    const std::string& objection() const { return objection_; }

private:
    Met applyCriterion(const Iteration& iteration);

    //- For a criterion that is met: the upper bound of every solved field must also be below this
    Met confirm(const std::string& criterion, scalar largestError);

    //- For one that is not met: the solution may have stopped changing short of it
    Met judgeStandstill(const std::string& criterion, const Iteration& iteration,
                        const ResidualOutcome& outcome = {});

    //- The solved field whose error is the largest by that measure, if that reaches the limit
    word worstField(scalar (ErrorEstimator::*measure)(const word&) const, scalar limit) const;

    scalar tightestRequest() const;
    bool modelHasStopped(const word& field, const ResidualOutcome& outcome) const;
    bool inputsAreFinal();
    void object(const std::string& reason);

    const Controls& controls_;
    const ConvergenceMonitor& monitor_;
    const ErrorEstimator& errors_;
    const std::function<std::string()> findChangingInput_;

    bool hasNeutralModes_ = false;
    label nextInputProbe_ = 0;
    std::string verdict_;
    std::string objection_;
    std::set<std::string> objectionsLogged_;
};

} // namespace collocated
} // namespace Foam
