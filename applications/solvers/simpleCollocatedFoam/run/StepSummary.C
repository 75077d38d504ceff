// SPDX-License-Identifier: GPL-3.0-or-later

#include "StepSummary.H"

#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

void StepSummary::recordStep(const std::vector<StepEstimate>& estimates, const word& timeName,
                             const bool converged, const bool jumped)
{
    ++nTaken_;
    nUnconverged_ += !converged;
    nJumps_ += jumped;
    largestErrors_.resize(estimates.size());
    for (std::size_t i = 0; i < estimates.size(); ++i)
    {
        LargestError& largest = largestErrors_[i];
        largest.field = estimates[i].field;
        if (estimates[i].hasSchemeOrder && !jumped && !(estimates[i].timeError < largest.error))
        {
            largest.error = estimates[i].timeError;
            largest.timeName = timeName;
        }
    }
}

std::string StepSummary::remark(const bool hasResidualControl) const
{
    if (nUnconverged_ == 0)
    {
        return "";
    }
    return "; " + std::to_string(nUnconverged_)
           + (hasResidualControl ? " steps missed residualControl, so raise nOuterCorrectors"
                                 : " steps did not converge, so shorten the step");
}

void StepSummary::print() const
{
    Info << "    time steps       " << nTaken_ << " taken, " << nRepeated_ << " repeated" << nl;
    for (const LargestError& largest : largestErrors_)
    {
        Info << "    time error       " << largest.field << ' ';
        if (largest.timeName.empty())
        {
            Info << "unknown: too few steps" << nl;
            continue;
        }
        Info << twoDigits(largest.error) << " at most in one step, at time " << largest.timeName
             << nl;
    }
    if (nJumps_ > 0)
    {
        Info << "                     That leaves out " << nJumps_
             << " steps that missed timeErrorControl however short they were," << nl
             << "                     as happens where an input jumps." << nl;
    }
}

} // namespace collocated
} // namespace Foam
