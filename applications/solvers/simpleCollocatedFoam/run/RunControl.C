// SPDX-License-Identifier: GPL-3.0-or-later

#include "RunControl.H"

#include "caseChecks.H"
#include "process.H"
#include "safeWrite.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

RunControl::RunControl(Case& loaded)
    : time_(loaded.time()), flow_(loaded.flow()), strategy_(loaded.strategy()), log_(loaded.log()),
      results_(loaded.results()), transient_(strategy_.transient() || loaded.scalars().transient()),
      residuals_(loaded.mesh(), log_),
      progress_(flow_, strategy_, loaded.scalars(), loaded.results()),
      criteria_(time_, flow_, strategy_, residuals_, progress_), guard_(flow_.U)
{
    catchStopSignals();
    Info << nl << "Starting time loop" << nl << endl;
}

label RunControl::nOuterCorrectors() const
{
    return transient_ ? simpleSettings(flow_.mesh).getOrDefault<label>("nOuterCorrectors", 1) : 1;
}

bool RunControl::nextStep()
{
    if (ending_ == Ending::diverged || ending_ == Ending::refused || !time_.loop())
    {
        return false;
    }
    residuals_.beginStep();
    iterationsInStep_ = 0;
    Info << "Time = " << time_.timeName() << nl << endl;
    strategy_.beginStep();
    return true;
}

bool RunControl::nextIteration()
{
    if (iterationsInStep_ > 0)
    {
        if (ending_ == Ending::diverged || !guard_.othersHold())
        {
            ending_ = Ending::diverged;
            return false;
        }
        if (residuals_.ofIteration().met())
        {
            return false;
        }
        if (iterationsInStep_ >= nOuterCorrectors())
        {
            unconvergedSteps_ += nOuterCorrectors() > 1 && !residuals_.empty();
            return false;
        }
    }
    residuals_.beginIteration(iterationsInStep_ == 0);
    log_.beginIteration(iterationsInStep_++ == 0);
    ++iterations_;
    return true;
}

bool RunControl::flowHolds()
{
    if (!guard_.velocityHolds())
    {
        ending_ = Ending::diverged;
    }
    return ending_ != Ending::diverged;
}

void RunControl::retreatOrEnd()
{
    if (!transient_ && !isLastStep() && strategy_.retreat())
    {
        ending_ = Ending::none;
        guard_.restart();
        progress_.restart();
    }
}

// The history of coupled steps says nothing of the SIMPLE iterations that follow them
void RunControl::calmDownIfCircling()
{
    const bool justFellBack = strategy_.isRelaxed() && !wasRelaxed_;
    wasRelaxed_ = strategy_.isRelaxed();
    if (justFellBack
        || (wasRelaxed_ && strategy_.calmDown(progress_.flowCircles(), progress_.flowExcursion())))
    {
        progress_.restart();
    }
}

// stopAt noWriteNow is taken at its word
bool RunControl::isLastStep() const
{
    return time_.value() >= time_.endTime().value() - 0.5 * time_.deltaTValue()
           && time_.controlDict().getOrDefault<word>("stopAt", "endTime") == "endTime";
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
                        return written && (ending_ != Ending::converged || criteria_.writeRecord());
                    });
    }
    else if (due)
    {
        writeSafely(time_, [&]() { return time_.write(); });
    }
}

RunControl::Ending RunControl::judge()
{
    progress_.record(log_);
    // The function objects have run by then
    const label stepOfKeyCheck = 2;
    if (iterations_ == stepOfKeyCheck && !checkResultKeys(flow_.mesh, results_))
    {
        return Ending::refused;
    }
    using Met = StopCriteria::Met;
    const Met met = criteria_.judge();
    return met == Met::bySteadyFlow ? Ending::converged
           : met == Met::byMeans    ? Ending::circling
                                    : Ending::none;
}

bool RunControl::endStep()
{
    if (ending_ == Ending::diverged)
    {
        retreatOrEnd();
        return false;
    }
    guard_.endStep();
    signal_ = returnReduce(stopSignal(), maxOp<int>());
    ending_ = nOuterCorrectors() == 1 ? judge() : Ending::none;
    if (ending_ == Ending::refused)
    {
        return false;
    }
    if (ending_ == Ending::none && signal_)
    {
        ending_ = Ending::interrupted;
    }
    write();
    if (ending_ == Ending::none && !transient_)
    {
        strategy_.watchSteadying();
        calmDownIfCircling();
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
    if (ending_ == Ending::converged || ending_ == Ending::circling)
    {
        return criteria_.verdict();
    }
    if (ending_ == Ending::interrupted)
    {
        return "interrupted; time " + time_.timeName()
               + " is written, and 'startFrom latestTime' goes on from it";
    }
    const bool atEndTime =
        time_.value()
        > time_.controlDict().getOrDefault<scalar>("endTime", GREAT) - 0.5 * time_.deltaTValue();
    const std::string stop =
        atEndTime ? "reached endTime" : "stopped by controlDict or a function object";
    if (transient_)
    {
        return unconvergedSteps_ ? stop + "; " + std::to_string(unconvergedSteps_)
                                       + " steps missed residualControl, so raise nOuterCorrectors"
                                 : stop;
    }
    if (!criteria_.any())
    {
        return stop + ", with no convergence criterion set";
    }
    return stop + ", not converged"
           + (criteria_.objection().empty() ? ""
                                            : "\n                     " + criteria_.objection());
}

int RunControl::finish()
{
    if (ending_ == Ending::refused)
    {
        return 1;
    }
    if (ending_ == Ending::diverged)
    {
        Info << nl << "--> " << guard_.report().c_str() << nl << "Try "
             << (strategy_.asksForCoupled() ? "" : "lower relaxationFactors, ")
             << "an upwind or hybrid scheme, a better mesh or other conditions at that place, or a "
                "start from potentialFoam."
             << endl;
        if (guard_.restoreSoundState(time_))
        {
            writeSafely(time_, [&]() { return time_.writeNow(); });
        }
        Info << "The last sound state is in the time folder " << time_.timeName() << '.' << nl
             << endl;
        return 1;
    }

    Info << "Summary" << nl << "    result           " << verdict().c_str() << nl
         << "    iterations       " << iterations_ << nl << "    time             "
         << word::printf("%.2f", time_.elapsedCpuTime()) << " s" << nl;
    progress_.summarise(
        nOuterCorrectors() == 1
        && (!transient_ || ending_ == Ending::converged || ending_ == Ending::circling));
    Info << nl << "End" << nl << endl;
    return ending_ == Ending::interrupted ? 128 + signal_ : 0;
}

} // namespace collocated
} // namespace Foam
