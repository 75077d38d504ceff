// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Case.H"
#include "DivergenceGuard.H"
#include "Progress.H"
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

    //- False when the last correction of the flow has blown up
    bool flowHolds();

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
        circling,
        interrupted,
        diverged,
        refused
    };

    label nOuterCorrectors() const;
    bool isLastStep() const;
    Ending judge();
    void retreatOrEnd();
    void calmDownIfCircling();
    void write();
    std::string verdict() const;

    Time& time_;
    Flow& flow_;
    Strategy& strategy_;
    ResidualLog& log_;
    const Results& results_;
    const bool transient_;
    ResidualControl residuals_;
    Progress progress_;
    StopCriteria criteria_;
    DivergenceGuard guard_;

    Ending ending_ = Ending::none;
    bool wasRelaxed_ = true;
    int signal_ = 0;
    label iterationsInStep_ = 0;
    label iterations_ = 0;
    label unconvergedSteps_ = 0;
};

} // namespace collocated
} // namespace Foam
