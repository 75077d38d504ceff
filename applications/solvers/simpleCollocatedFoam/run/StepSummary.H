// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Predictor.H"

namespace Foam
{
namespace collocated
{

//- What the summary of a run in time says about its steps
class StepSummary
{
public:
    void recordRepeatedStep() { ++nRepeated_; }

    //- `jumped`: no step was short enough for timeErrorControl, so this one's error is left out
    void recordStep(const std::vector<StepEstimate>& estimates, const word& timeName,
                    bool converged, bool jumped);

    //- What it adds to the verdict
    std::string remark(bool hasResidualControl) const;

    void print() const;

private:
    struct LargestError
    {
        word field;
        scalar error;

        //- Empty until a step has had an estimate
        word timeName;
    };

    label nTaken_ = 0;
    label nRepeated_ = 0;
    label nUnconverged_ = 0;
    label nJumps_ = 0;
    std::vector<LargestError> largestErrors_;
};

} // namespace collocated
} // namespace Foam
