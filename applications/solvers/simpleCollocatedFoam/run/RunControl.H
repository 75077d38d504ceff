// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "StopCriteria.H"
#include "TimeStepping.H"

namespace Foam
{
namespace collocated
{

//- Steps through time, iterates within each step, writes, and decides when and how the run ends
class RunControl
{
public:
    explicit RunControl(Case& loaded);

    //- A steady run takes one iteration a step
    bool nextStep();
    bool nextIteration();

    //- Call after the flow and the scalars. A step's last iteration is known from then on.
    void judgeIteration();
    bool isLastIteration() const { return !stepping_ || stepping_->isLastIteration(); }
    bool correctsTurbulence() const { return !stepping_ || stepping_->correctsTurbulence(); }

    //- Writes if it is time to. False if the run ends here, or the step is to be repeated.
    bool endStep();

    //- Prints the summary, and gives the exit status
    int finish();

private:
    enum class Ending
    {
        none,
        converged,
        //- On the means of results, with no steady state
        oscillating,
        interrupted,
        //- timeErrorControl cannot be met
        stuck,
        diverged,
        refused
    };

    bool seeksSteadyState() const { return !stepping_ || stepping_->seeksSteadyState(); }
    bool isLastStep() const;
    Ending judge();
    void recordResults();
    void write();
    bool writeRecords() const;
    std::string verdict() const;
    int finishAfterDivergence();

    Case& case_;
    Time& time_;
    Flow& flow_;
    NonlinearSolver& solver_;
    ResidualLog& log_;
    Results& results_;
    ResidualControl residuals_;
    FieldErrors errors_;
    StopCriteria criteria_;

    //- Empty in a steady run
    const std::unique_ptr<TimeStepping> stepping_;

    Ending ending_ = Ending::none;

    //- The checkpoint that a failed run has ended on, in place of its last iterate
    const SavedState* endedOn_ = nullptr;

    int signal_ = 0;
    label iterationsInStep_ = 0;
    label iterations_ = 0;
    label nHistoryRestarts_ = 0;
};

} // namespace collocated
} // namespace Foam
