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

    bool advance() override;
    void beginStep() override;
    bool writeRestartFiles() override;
    void summarise() override;
    const SavedState& soundState() const override;

    void announceCriteria() const;
    bool applyRemedy();
    Ending judge();

    Results& results_;
    ErrorEstimator errors_;
    StopCriteria criteria_;
};

} // namespace collocated
} // namespace Foam
