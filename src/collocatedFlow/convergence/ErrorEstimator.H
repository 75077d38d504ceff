// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ConvergenceMonitor.H"

namespace Foam
{
namespace collocated
{

//- The constants of the error estimates. docs/convergence.md explains them.
struct ErrorConstants
{
    //- Covers the noise of the sketches, and a slow mode that is still emerging
    const scalar safety = 1.5;

    //- The same for the error that is inferred from the residual of an accelerated iteration, and
    //  the share of the history that it is inferred from
    const scalar residualSafety = 1.25;
    const scalar residualShare = 0.6;

    //- A history of n updates takes the margin 1 + (shortHistory/n)^4
    const scalar shortHistory = 6;

    //- Roughly the relative change of U that follows from a relative change of the viscosity
    const scalar sensitivityToViscosity = 0.1;

    //- After a restart the stored errors serve for so many iterations, provided that the residual
    //  has not grown by this factor
    const label iterationsByRecord = 6;
    const scalar residualGrowth = 1.5;

    //- No smaller relative error is stated, as the updates are then mostly round-off
    const scalar leastError = 1e-11;
};
const ErrorConstants errorConstants{};

//- A few iterations, as after a restart, may not show the slowest mode yet
inline scalar marginForShortHistory(const label nUpdates)
{
    return 1 + pow4(errorConstants.shortHistory / nUpdates);
}

//- The error of a field from its own history alone
scalar estimateError(const FieldHistory& history);

//- The error that the iteration has left in each solved field: its distance from the converged
//  field in the L2 norm, relative to the field. GREAT stands for unknown.
class ErrorEstimator
{
public:
    //- What a converged run stores of a field, for a restart
    struct Record
    {
        scalar error;
        scalar residual;
    };
    using Records = std::map<word, Record>;

    //- How far the run has come
    struct Progress
    {
        //- The iterations of this run, and those since the case was first started
        label iterations;
        label iterationsOfCase;

        bool coupled;

        //- Whether a small limit cycle may count as converged, since no remedy is left to try
        bool acceptsLimitCycle;
    };

    //- `stored` is what the run that this one goes on from has left
    explicit ErrorEstimator(const ConvergenceMonitor& monitor, Records stored = {})
        : monitor_(monitor), stored_(std::move(stored))
    {
    }

    //- Call after the monitor has recorded an iteration
    void update(const Progress& progress);
    const Progress& progress() const { return progress_; }

    //- The most likely error
    scalar estimate(const word& field) const { return min(byHistories(field), byRecord(field)); }

    //- A cautious one, which allows for a slow mode that is hidden behind faster ones. The true
    //  error is taken to be below twice this.
    scalar upperBound(const word& field) const;

    //- What the summary says. In a run that has `converged` the upper bound may be the tighter.
    scalar stated(const word& field, bool converged) const;

    //- The estimate without what an earlier run has stored
    scalar byHistories(const word& field) const;

    //- What a converged run stores
    Records records() const;

private:
    scalar byRecord(const word& field) const;
    scalar boundByHistory(const word& field, bool acceptsLimitCycle) const;

    const ConvergenceMonitor& monitor_;
    const Records stored_;
    Progress progress_{};

    //- Of each field, the largest residual in this run
    std::map<word, scalar> largestResiduals_;
};

} // namespace collocated
} // namespace Foam
