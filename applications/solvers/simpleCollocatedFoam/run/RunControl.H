// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "StopCriteria.H"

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

    //- Writes if it is time to. False if the run ends here.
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
        diverged,
        refused
    };

    label nOuterCorrectors() const;
    bool isLastStep() const;
    Ending judge();
    void recordResults();
    void write();
    std::string verdict() const;
    int finishAfterDivergence();

    Case& case_;
    Time& time_;
    Flow& flow_;
    NonlinearSolver& solver_;
    ResidualLog& log_;
    Results& results_;
    const bool transient_;
    ResidualControl residuals_;
    FieldErrors errors_;
    StopCriteria criteria_;

    Ending ending_ = Ending::none;

    //- The checkpoint that a failed run has ended on, in place of its last iterate
    const SavedState* endedOn_ = nullptr;

    int signal_ = 0;
    label iterationsInStep_ = 0;
    label iterations_ = 0;
    label nHistoryRestarts_ = 0;
    label unconvergedSteps_ = 0;
};

} // namespace collocated
} // namespace Foam
