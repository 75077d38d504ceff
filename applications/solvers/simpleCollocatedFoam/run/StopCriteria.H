// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FieldErrors.H"
#include "ResidualControl.H"

#include <set>

namespace Foam
{
namespace collocated
{

//- Fields that stand still while a linear solve leaves more than this have stalled, not converged
const scalar largestResidualAtRest = 1e-4;

//- Decides whether a run has converged: a claim about the answer, for which the case's
//  residualControl, errorControl or resultControl is needed but is not always enough.
//  It only observes, and changes nothing in the iteration.
class StopCriteria
{
public:
    StopCriteria(Case& loaded, const ResidualControl& residuals, const FieldErrors& errors);

    //- Whether the case has any criterion
    bool any() const;

    enum class Met
    {
        no,
        bySteadyFlow,
        //- By the means of results that oscillate
        byMeans
    };

    //- Judges the step that has just been recorded
    Met judge();

    //- What the summary says of a run that has met them
    const std::string& verdict() const { return verdict_; }

    //- Why a run goes on although its criterion was met; empty if it was not
    const std::string& objection() const { return objection_; }

private:
    struct Judgement
    {
        Met met;
        std::string verdict;
    };

    Judgement judgeResults();
    Judgement judgeError();
    Judgement judgeResiduals();

    //- For a criterion that is met: every solved field must also be within largestError
    Judgement confirm(const std::string& criterion, scalar largestError);

    //- For one that is not: the solution may have stopped changing short of it
    Judgement judgeStandstill(const std::string& criterion,
                              const ResidualControl::Outcome& outcome = {}) const;

    scalar tightestRequest() const;
    bool modelHasStopped(const word& field, const ResidualControl::Outcome& outcome) const;
    bool hasStopped(const ResidualControl::Outcome& outcome) const;
    bool inputsAreFinal();
    void object(const std::string& reason);

    const Time& time_;
    const Flow& flow_;
    const NonlinearSolver& solver_;
    const ConvergenceMonitor& monitor_;
    const ResidualLog& log_;
    const Results& results_;
    const ResidualControl& residuals_;
    const FieldErrors& errors_;

    label nextInputProbe_ = 0;
    std::string verdict_;
    std::string objection_;
    std::set<std::string> said_;
};

} // namespace collocated
} // namespace Foam
