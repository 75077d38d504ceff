// SPDX-License-Identifier: GPL-3.0-or-later

#include "RunControl.H"

#include "caseChecks.H"
#include "process.H"
#include "safeWrite.H"
#include "settings.H"
#include "summary.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- For fields that have gone back to an earlier time, whose old levels no longer belong to them
void omitOldTimeLevels(const fvMesh& mesh)
{
    for (const word& name : mesh.names())
    {
        if (isOldTimeLevel(name))
        {
            mesh.lookupObjectRef<regIOobject>(name).writeOpt() = IOobject::NO_WRITE;
        }
    }
}

} // namespace

RunControl::RunControl(Case& loaded)
    : case_(loaded), time_(loaded.time()), flow_(loaded.flow()), solver_(loaded.solver()),
      log_(loaded.log()), results_(loaded.results()), residuals_(loaded.mesh(), log_),
      errors_(loaded), criteria_(loaded, residuals_, errors_),
      stepping_(solver_.transient() ? new TimeStepping(loaded, residuals_) : nullptr)
{
    results_.restart();
    catchStopSignals();
    Info << nl << "Starting time loop" << nl << endl;
}

bool RunControl::nextStep()
{
    if (ending_ == Ending::diverged || ending_ == Ending::refused
        || !(stepping_ ? stepping_->advance() : time_.loop()))
    {
        return false;
    }
    residuals_.beginStep();
    iterationsInStep_ = 0;
    Info << "Time = " << time_.timeName() << nl << endl;
    solver_.beginStep();
    if (stepping_)
    {
        stepping_->beginStep();
    }
    return true;
}

bool RunControl::nextIteration()
{
    if ((iterationsInStep_ > 0 && solver_.monitor().speedIsUnbounded())
        || !(stepping_ ? stepping_->nextIteration() : iterationsInStep_ == 0))
    {
        return false;
    }
    residuals_.beginIteration(iterationsInStep_ == 0);
    log_.beginIteration(iterationsInStep_++ == 0);
    ++iterations_;
    return true;
}

void RunControl::judgeIteration()
{
    if (stepping_)
    {
        stepping_->judgeIteration();
    }
}

// The histories of the results must span the same iterations as those of the fields
void RunControl::recordResults()
{
    if (nHistoryRestarts_ != solver_.nHistoryRestarts())
    {
        nHistoryRestarts_ = solver_.nHistoryRestarts();
        results_.restart();
    }
    results_.record(!solver_.transientFlow());
}

// stopAt noWriteNow is taken at its word
bool RunControl::isLastStep() const
{
    return time_.value() >= time_.endTime().value() - 0.5 * time_.deltaTValue()
           && time_.controlDict().getOrDefault<word>("stopAt", "endTime") == "endTime";
}

bool RunControl::writeRecords() const
{
    return (ending_ != Ending::converged || errors_.writeRecord())
           && (!stepping_ || stepping_->writeRestartValues(ending_ == Ending::interrupted));
}

void RunControl::write()
{
    const bool due = time_.writeTime();
    if (ending_ != Ending::none || isLastStep())
    {
        writeSafely(time_,
                    [&]()
                    {
                        const bool written = time_.writeAndEnd();
                        if (!due)
                        {
                            flow_.writeOptions();
                        }
                        return written && writeRecords();
                    });
    }
    else if (due)
    {
        writeSafely(time_, [&]() { return time_.write() && writeRecords(); });
    }
}

RunControl::Ending RunControl::judge()
{
    recordResults();
    errors_.update();
    // The function objects have run by then
    const label stepOfKeyCheck = 2;
    if (iterations_ == stepOfKeyCheck && !checkResultKeys(flow_.mesh, results_))
    {
        return Ending::refused;
    }
    using Met = StopCriteria::Met;
    const Met met = criteria_.judge();
    if (met == Met::no || !solver_.verifyTurbulence())
    {
        return Ending::none;
    }
    return met == Met::bySteadyFlow ? Ending::converged : Ending::oscillating;
}

bool RunControl::endStep()
{
    const bool bounded = solver_.recordStep();
    if (stepping_ && !stepping_->acceptStep(bounded))
    {
        return false;
    }
    if (!bounded)
    {
        ending_ = !isLastStep() && solver_.applyRemedy() ? Ending::none : Ending::diverged;
        return false;
    }
    signal_ = returnReduce(stopSignal(), maxOp<int>());
    ending_ = seeksSteadyState() ? judge() : Ending::none;
    if (ending_ == Ending::refused)
    {
        return false;
    }
    if (stepping_ && stepping_->isStuck())
    {
        ending_ = Ending::stuck;
    }
    if (ending_ == Ending::none && signal_)
    {
        ending_ = Ending::interrupted;
    }
    const bool lastStep = isLastStep();
    if (ending_ == Ending::none && lastStep)
    {
        endedOn_ = solver_.restoreIfBetter();
    }
    write();
    if (ending_ == Ending::none && !lastStep)
    {
        solver_.applyRemedy();
    }
    time_.printExecutionTime(Info);

    if (ending_ == Ending::converged)
    {
        Info << nl << "SIMPLE solution converged in " << time_.timeName() << " iterations" << nl
             << endl;
    }
    return ending_ == Ending::none;
}

std::string RunControl::verdict() const
{
    if (ending_ == Ending::converged || ending_ == Ending::oscillating)
    {
        return criteria_.verdict();
    }
    if (ending_ == Ending::interrupted)
    {
        return "interrupted; time " + time_.timeName()
               + " is written, and 'startFrom latestTime' goes on from it";
    }
    if (ending_ == Ending::stuck)
    {
        return "stopped at time " + time_.timeName()
               + ": no step is short enough for timeErrorControl in system/fvSolution.\n"
               + "                     An input may be random, or a linear solver too loose. "
               + "Raise that entry, or use maxCo.";
    }
    const bool atEndTime =
        time_.value()
        > time_.controlDict().getOrDefault<scalar>("endTime", GREAT) - 0.5 * time_.deltaTValue();
    const std::string stop =
        atEndTime ? "reached endTime" : "stopped by controlDict or a function object";
    if (stepping_)
    {
        return stop + stepping_->remark();
    }
    const std::string remark = endedOn_ ? "The run ends on its best state, that of iteration "
                                              + std::to_string(endedOn_->timeIndex())
                                              + ", as the last was far worse."
                                        : criteria_.objection();
    return stop + (criteria_.any() ? ", not converged" : ", with no convergence criterion set")
           + (remark.empty() ? "" : "\n                     " + remark);
}

int RunControl::finishAfterDivergence()
{
    explainDivergence(case_);
    const SavedState& best = solver_.restoreAfterDivergence();
    time_.setTime(best.time(), best.timeIndex());
    omitOldTimeLevels(flow_.mesh);
    if (best.timeIndex() != time_.startTimeIndex())
    {
        writeSafely(time_, [&]() { return time_.writeNow(); });
    }
    Info << "The run ends on its best state, which is in the time folder " << time_.timeName()
         << '.' << nl << endl;
    return 1;
}

int RunControl::finish()
{
    if (ending_ == Ending::refused)
    {
        return 1;
    }
    if (ending_ == Ending::diverged)
    {
        return finishAfterDivergence();
    }

    Info << "Summary" << nl << "    result           " << verdict().c_str() << nl
         << "    iterations       " << iterations_ << nl << "    time             "
         << word::printf("%.2f", time_.elapsedCpuTime()) << " s" << nl;
    const bool met = ending_ == Ending::converged || ending_ == Ending::oscillating;
    const bool withErrors = (!stepping_ || met) && !endedOn_;
    if (stepping_)
    {
        stepping_->summarise();
    }
    summariseSolution(case_, withErrors ? &errors_ : nullptr, ending_ == Ending::converged);
    Info << nl << "End" << nl << endl;
    return ending_ == Ending::interrupted ? 128 + signal_ : int(ending_ == Ending::stuck);
}

} // namespace collocated
} // namespace Foam
