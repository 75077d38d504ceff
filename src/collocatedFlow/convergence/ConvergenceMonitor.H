// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FieldHistory.H"
#include "Observation.H"
#include "Reset.H"

#include <deque>
#include <map>

namespace Foam
{
namespace collocated
{

//- What a field is to the run
enum class Role
{
    velocity,
    //- A buoyant T, a scalar that transportProperties declares, or the field of a function object
    transported,
    //- A field of the turbulence or stress model
    model,
    effectiveViscosity,
    pressure
};

//- Holds the history of every solved field, and tells from them how the iteration is going. It
//  takes numbers only, and changes nothing in the run.
class ConvergenceMonitor
{
public:
    //- `cellsAcross` the mesh is about the number of iterations that a disturbance takes to leave
    explicit ConvergenceMonitor(const scalar cellsAcross) : cellsAcross_(cellsAcross) {}

    scalar cellsAcross() const { return cellsAcross_; }

    //- The history to record a field in. It is created on first use.
    FieldHistory& field(const word& name, Role role);

    void removeField(const word& name) { fields_.erase(name); }

    //- Records the residual of the flow before an iteration, as a velocity. One that has jumped is
    //  left out of the history, unless the one before it had jumped too.
    void recordResidual(scalar residual);

    //- Records the largest speed in the cells, and the largest that the case prescribes
    void recordSpeed(scalar largest, scalar prescribed);

    //- Call after the fields have been recorded, to follow how large each has been known to get
    void recordSizes();

    //- Takes the last speed as one that the case sustains
    void trustSpeed();

    //- See FieldHistory::accelerated
    void setAccelerated(bool accelerated);

    void reset(Reset cause);

    Observation observe() const;

    //- Whether it sees a limit cycle, or needs more iterations to rule one out
    bool mayBeLimitCycle() const;

    //- Whether the last residual is far above those before it
    bool residualJumped() const { return residuals_.jumped; }

    //- Whether U is far faster than anything that the case is known to sustain
    bool speedIsImplausible() const;
    bool speedIsRunningAway() const;
    bool speedIsUnbounded() const;

    //- The last speed, as far as the case is known to sustain it; and otherwise zero
    scalar sustainedSpeed() const { return speed_.last <= speed_.reference ? speed_.last : 0; }

    //- The first field but U that is far larger than it has been while it was settling; empty if
    //  there is none
    word implausibleField() const;
    bool sizesArePlausible() const { return implausibleField().empty(); }
    bool isPlausible() const { return !speedIsImplausible() && sizesArePlausible(); }

    //- The first field that is unbounded; empty if there is none
    word unboundedField() const;

    //- Whether no field shows the growth that precedes divergence
    bool isBounded() const;

    //- The history of a field, or nullptr if it is not solved
    const FieldHistory* find(const word& name) const;
    bool hasRole(const word& name, Role role) const;

    //- The first history with that role, or nullptr
    const FieldHistory* withRole(Role role) const;

    using Histories = std::map<word, const FieldHistory*>;
    Histories withRoles(std::initializer_list<Role> roles) const;

    //- The fields whose errors a run answers for. The error of p follows from that of U.
    Histories solvedFields() const
    {
        return withRoles({Role::velocity, Role::transported, Role::model});
    }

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

    //- The norm of a field other than U
    struct Size
    {
        scalar last = 0;
        scalar lastChange = 0;

        //- The largest at the start, or while its changes were not growing; and the same with the
        //  field's level
        scalar reference = 0;
        scalar magnitude = 1;
        label iterations = 0;
        label iterationsSettling = 0;
    };

    //- The flow's residuals since its equations, or their norm, last changed
    struct ResidualHistory
    {
        std::deque<scalar> recent;
        label count = 0;
        bool jumped = false;
    };

    //- The residuals since they last reached a new minimum
    struct Stall
    {
        scalar minimum = VGREAT;
        scalar largest = 0;
        label iterations = 0;
    };

    bool isStuck(const FieldHistory& ofModel) const;
    Convergence state() const;

    const scalar cellsAcross_;
    std::map<word, Monitored> fields_;
    Speed speed_;
    std::map<word, Size> sizes_;
    ResidualHistory residuals_;
    Stall stall_;
    label iterationsSinceReset_ = 0;
    scalar peakResidual_ = 0;
};

} // namespace collocated
} // namespace Foam
