// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FieldHistory.H"
#include "Observation.H"
#include "ResultEstimate.H"

#include <deque>
#include <map>

namespace Foam
{
namespace collocated
{

//- Holds the history of every solved field, and tells from it how the iteration is going and how
//  large its error is. It takes numbers only, and changes nothing in the run.
class ConvergenceMonitor
{
public:
    enum class Role
    {
        velocity,
        //- A scalar that transportProperties declares, or the field of a function object
        transported,
        //- A field of the turbulence or stress model
        model,
        effectiveViscosity,
        pressure
    };

    //- `cellsAcross` sets the iterations that a disturbance takes to leave the mesh
    explicit ConvergenceMonitor(const scalar cellsAcross) : cellsAcross_(cellsAcross) {}

    //- The history to record a field in. It is created on first use.
    FieldHistory& field(const word& name, Role role);

    //- Records the residual of the flow before a step, as a velocity. One that has jumped is left
    //  out of the history, unless the one before it had jumped too.
    void recordResidual(scalar residual);

    //- Records the largest speed in the cells, and the largest that the boundary prescribes
    void recordSpeed(scalar largest, scalar prescribed);

    //- Takes the last speed as one that the case sustains
    void trustSpeed();

    //- The next residuals are not comparable with the last: the equations or their norm differ
    void forgetResiduals();

    //- Gives a remedy the full number of iterations to end a stall
    void restartStallCount();

    //- See FieldHistory::accelerated
    void setAccelerated(bool accelerated);

    void forgetField(const word& name) { fields_.erase(name); }
    void forgetFields() { fields_.clear(); }
    void forgetAll() { *this = ConvergenceMonitor(cellsAcross_); }

    Observation observe() const;

    //- Whether it sees a limit cycle, or needs more iterations to rule one out
    bool mayBeLimitCycle() const;

    //- Whether the last residual is far above those before it
    bool residualJumped() const { return jumped_; }

    //- Whether U is far faster than anything that the case is known to sustain
    bool speedIsImplausible() const;
    bool speedIsUnbounded() const;

    //- The first field that is unbounded; empty if there is none
    word unboundedField() const;

    //- Whether no field shows the growth that precedes divergence
    bool isBounded() const;

    //- The history of a field, or nullptr if it is not solved
    const FieldHistory* find(const word& name) const;
    bool hasRole(const word& name, Role role) const;

    using Histories = std::map<word, const FieldHistory*>;
    Histories withRoles(std::initializer_list<Role> roles) const;

    //- Those whose errors a run answers for. That of p follows from U's.
    Histories solvedFields() const
    {
        return withRoles({Role::velocity, Role::transported, Role::model});
    }

    //- See FieldHistory::error. All fields share the slowest mode of the flow, so none has fewer
    //  iterations' worth of movement left than U or a field of the model.
    scalar error(const word& name) const;

    ResultEstimator resultEstimator() const;

    //- See FieldHistory::upperError
    scalar upperError(const word& name, scalar horizon, bool acceptsLimitCycle) const;

private:
    struct Monitored
    {
        Role role;
        FieldHistory history;
    };

    struct Speed
    {
        scalar last = 0;
        //- The highest that the case prescribes, or is known to sustain
        scalar reference = 0;
        label iterations = 0;
        label iterationsConstant = 0;
        label iterationsRunaway = 0;
    };

    const FieldHistory* withRole(Role role) const;
    Convergence state() const;

    scalar cellsAcross_;
    std::map<word, Monitored> fields_;
    Speed speed_;

    std::deque<scalar> recentResiduals_;
    label nResiduals_ = 0;
    scalar peakResidual_ = 0;
    bool jumped_ = false;

    //- Since the residual last reached a new minimum
    scalar minimumResidual_ = VGREAT;
    scalar largestSinceMinimum_ = 0;
    label iterationsSinceMinimum_ = 0;
};

} // namespace collocated
} // namespace Foam
