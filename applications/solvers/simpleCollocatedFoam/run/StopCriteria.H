// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Progress.H"
#include "ResidualControl.H"

#include <set>

namespace Foam
{
namespace collocated
{

//- Decides whether a run has converged: a claim about the answer, for which the case's
//  residualControl, errorControl or resultControl is needed but is not always enough
class StopCriteria
{
public:
    StopCriteria(Time& time, Flow& flow, Strategy& strategy, const ResidualControl& residuals,
                 Progress& progress);

    //- Whether the case has any criterion
    bool any() const;

    enum class Met
    {
        no,
        bySteadyFlow,
        //- By the means of results that circle
        byMeans
    };

    //- Judges the step that Progress has just recorded
    Met judge();

    //- What the summary says of a run that has met them
    const std::string& verdict() const { return verdict_; }

    //- Why a run goes on although its criterion was met; empty if it was not
    const std::string& objection() const { return objection_; }

    //- Leaves a note in the time folder, from which a restart knows how good the fields are
    bool writeRecord() const;

private:
    Met judgeResults();
    Met judgeError();
    Met judgeResiduals();

    //- For a criterion that is met: U must also be within largestError
    Met confirm(const std::string& criterion, scalar largestError);

    //- For one that is not: the solution may have stopped changing short of it
    Met judgeStandstill(const std::string& criterion, const ResidualControl::Outcome& outcome = {});

    scalar tightestRequest() const;
    scalar errorByRecord() const;
    scalar waryError() const;
    scalar largestJitter() const;
    bool hasStopped(const ResidualControl::Outcome& outcome);
    bool triesHalfSteps(const ResidualControl::Outcome& outcome);
    bool inputsAreFinal();
    void object(const std::string& reason);

    Time& time_;
    Flow& flow_;
    Strategy& strategy_;
    const ResidualControl& residuals_;
    Progress& progress_;

    //- The error and the residual at which the run before this one converged
    scalar recordedError_ = GREAT;
    scalar recordedResidual_ = 0;

    //- The histories of the model's fields, kept only once U has nearly stopped
    std::map<word, ErrorEstimate> modelFields_;

    label nextInputTrial_ = 0;
    scalar error_ = GREAT;
    std::string verdict_;
    std::string objection_;
    std::set<std::string> said_;
};

} // namespace collocated
} // namespace Foam
