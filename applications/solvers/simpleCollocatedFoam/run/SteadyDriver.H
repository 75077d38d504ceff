// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Driver.H"
#include "StopCriteria.H"

namespace Foam
{
namespace collocated
{

//- Iterates towards a steady state, until the stop criteria are met. As in simpleFoam, each
//  iteration is one step of Time, after which the function objects run.
class SteadyDriver : public Driver
{
public:
    explicit SteadyDriver(Case& loaded);

    void endStep() override;

private:
    bool holds() override { return true; }
    IterationStage beginIteration() override { return {}; }
    bool judgeIteration() override { return true; }

    bool advance() override { return time_.loop() && followEdits(); }
    void beginStep() override;
    bool writeRestartFiles() override;
    void summarise() override;
    const SavedState& soundState() const override;

    void announceCriteria() const;
    bool applyRemedy();
    Ending judge();
    void returnToBestIfBetter();

    Results& results_;
    ErrorEstimator errors_;
    StopCriteria criteria_;

    //- Whether the run has ended on the best checkpoint, in place of its last iterate
    bool endedOnBest_ = false;
};

} // namespace collocated
} // namespace Foam
