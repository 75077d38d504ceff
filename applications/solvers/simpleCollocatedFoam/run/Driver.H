// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Summary.H"
#include "TimeFolders.H"

namespace Foam
{
namespace collocated
{

//- Takes a run from its start to its end: it advances Time, gives the non-linear solver the test
//  that ends each step, and writes. Only its two kinds know whether the run marches in time.
class Driver : protected IterationTest
{
public:
    //- The kind that the case's plan calls for
    static std::unique_ptr<Driver> New(Case& loaded);

    //- Moves on to the next time. False at the end of the run.
    bool nextStep();

    //- Judges the step, and writes it if that is due
    virtual void endStep() = 0;

    //- Prints and writes the summary, and gives the exit status
    int finish();

protected:
    explicit Driver(Case& loaded);

    //- Advances Time. False at the end of the run, or if an edit of the case is refused.
    virtual bool advance() = 0;

    virtual void beginStep() = 0;

    //- Writes what a restart needs beside the fields
    virtual bool writeRestartFiles() = 0;

    //- Completes the summary of a run that has neither diverged nor been refused
    virtual void summarise() = 0;

    //- The fields that a run ends on after divergence
    virtual const SavedState& soundState() const { return *lastSound_; }

    //- Runs the function objects on the last step, completes its time folder, and takes in any edit
    //  of the case. False at the end of the run, or if the edit is refused.
    bool goesOn();

    //- Ends the run, unless it has ended already, if a signal has asked any rank to stop
    void heedSignals();

    bool isLastStep() const;
    void writeIfDue();

    //- Keeps the present fields as lastSound_, if no field is growing fast and a copy is due
    void keepIfSound();

    //- The words that the summary has for an interrupted run, or for one that Time has ended
    std::string describeStop() const;

    Case& case_;
    SteppingTime& time_;
    const Controls& controls_;
    NonlinearSolver& solver_;
    Summary summary_;
    TimeFolders folders_{time_};
    Ending ending_ = Ending::unfinished;

    //- A recent step that showed no sign of divergence. It is kept where the solver's best iterate
    //  does not serve.
    std::unique_ptr<SavedState> lastSound_;

private:
    void endOnSoundState();

    int signal_ = 0;
    bool hasSummary_ = false;
};

} // namespace collocated
} // namespace Foam
