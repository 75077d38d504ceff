// SPDX-License-Identifier: GPL-3.0-or-later

#include "RunControl.H"

#include "process.H"
#include "safeWrite.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

RunControl::RunControl(Time& time, fvMesh& mesh, const Flow& flow, const FlowSolver& solver,
                       const Scalars& scalars, ResidualLog& log)
    : simpleControl(mesh, "SIMPLE", errorControl(mesh) == 0), time_(time), log_(log),
      transient_(solver.transient() || scalars.transient()), progress_(flow, solver, scalars),
      guard_(flow.U)
{
    if (errorControl(mesh) > 0)
    {
        Info << nl << "SIMPLE: stopping when the estimated error is below " << errorControl(mesh)
             << nl << endl;
    }
    catchStopSignals();
    Info << nl << "Starting time loop" << nl << endl;
}

label RunControl::nOuterCorrectors() const
{
    return transient_ ? simpleSettings(mesh_).getOrDefault<label>("nOuterCorrectors", 1) : 1;
}

bool RunControl::runHasConverged()
{
    if (nOuterCorrectors() > 1)
    {
        return false;
    }
    return errorControl(mesh_) > 0 ? progress_.largestError() < errorControl(mesh_)
                                   : criteriaSatisfied();
}

bool RunControl::stepHasConverged() const
{
    bool controlled = false;
    for (const auto& residual : log_.residuals())
    {
        const label control = applyToField(residual.first);
        if (control >= 0 && !(residual.second < residualControl_[control].absTol))
        {
            return false;
        }
        controlled = controlled || control >= 0;
    }
    return controlled;
}

bool RunControl::nextStep()
{
    if (ending_ == Ending::diverged || !time_.loop())
    {
        return false;
    }
    read();
    storePrevIterFields();
    iterationsInStep_ = 0;
    Info << "Time = " << time_.timeName() << nl << endl;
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
        if (stepHasConverged())
        {
            return false;
        }
        if (iterationsInStep_ >= nOuterCorrectors())
        {
            unconvergedSteps_ += nOuterCorrectors() > 1 && !residualControl_.empty();
            return false;
        }
    }
    setFirstIterFlag(false, iterationsInStep_ == 0);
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

bool RunControl::endStep()
{
    if (ending_ == Ending::diverged)
    {
        return false;
    }
    guard_.endStep();
    if (nOuterCorrectors() == 1)
    {
        progress_.record(log_);
    }

    signal_ = returnReduce(stopSignal(), maxOp<int>());
    ending_ = runHasConverged() ? Ending::converged : signal_ ? Ending::interrupted : Ending::none;
    if (ending_ != Ending::none)
    {
        writeSafely(time_, [&]() { return time_.writeAndEnd(); });
    }
    else if (time_.writeTime())
    {
        writeSafely(time_, [&]() { return time_.write(); });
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
    if (ending_ == Ending::converged)
    {
        return errorControl(mesh_) > 0 ? "converged (errorControl)" : "converged (residualControl)";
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
    const bool criterion = errorControl(mesh_) > 0 || !residualControl_.empty();
    return stop + (criterion ? ", not converged" : ", with no convergence criterion set");
}

int RunControl::finish()
{
    if (ending_ == Ending::diverged)
    {
        Info << nl << "--> " << guard_.report().c_str() << endl;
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
    progress_.summarise(nOuterCorrectors() == 1 && (!transient_ || ending_ == Ending::converged));
    Info << nl << "End" << nl << endl;
    return ending_ == Ending::interrupted ? 128 + signal_ : 0;
}

} // namespace collocated
} // namespace Foam
