// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Driver.H"
#include "InputLookAhead.H"
#include "Predictor.H"
#include "StepController.H"

namespace Foam
{
namespace collocated
{

//- Marches in time. Each step starts from the Predictor's extrapolation, and is iterated, accepted
//  or repeated as the StepController decides.
class TransientDriver : public Driver
{
public:
    explicit TransientDriver(Case& loaded);

    void endStep() override;

private:
    bool holds() override;
    IterationStage beginIteration() override;
    bool judgeIteration() override;

    bool advance() override;
    void beginStep() override;
    bool writeRestartFiles() override;
    void summarise() override;

    void chooseStep();
    StepController::Growth endIterations();
    void returnToStartOfStep();
    void completeStep();

    Predictor predictor_;
    StepController steps_;
    InputLookAhead inputs_;

    //- What a repeated step starts from
    std::unique_ptr<SavedState> startOfStep_;

    //- Whether the run that this one goes on from had switched to coupled steps, as a remedy
    bool resumesCoupled_ = false;

    //- Whether the present step is to be taken again
    bool isRepeated_ = false;
};

} // namespace collocated
} // namespace Foam
