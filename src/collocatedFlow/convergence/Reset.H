// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

namespace Foam
{
namespace collocated
{

//- Why the iterates so far no longer describe the next ones. NonlinearSolver announces each reset
//  once, and whatever keeps a history drops the part that the cause has outdated.
enum class Reset
{
    //- A new time step has equations of its own
    timeStep,
    //- The coupled correction goes on from the same fields, at another CFL number
    cflNumber,
    //- The fields have returned to a checkpoint, or the relaxation has changed
    iterates,
    //- Another algorithm, or another solver for the turbulence model, has taken over
    method,
    //- A time step has diverged, and the fields have returned to its start
    divergedStep,

    //- The run starts again after divergence
    restart
};

//- Whether the histories of the fields and of the results begin anew
inline bool restartsHistories(const Reset cause)
{
    return cause != Reset::timeStep && cause != Reset::cflNumber;
}

} // namespace collocated
} // namespace Foam
