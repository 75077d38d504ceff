// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "scalar.H"

namespace Foam
{
namespace collocated
{

enum class Convergence
{
    converging,
    //- The residual of the flow has reached no new minimum for many iterations, or that of a field
    //  of the turbulence model is stuck
    stalled,
    //- It has stalled, and the fields oscillate about a fixed state
    limitCycle,
    //- The flow is converging, but a scalar that does not act on it oscillates about a fixed state
    scalarCycle,

    //- The last step has multiplied the residual, or could not be taken
    diverging,
    //- A field is unbounded
    diverged
};

//- What ConvergenceMonitor tells IterationControl
struct Observation
{
    Convergence state;

    //- The last residual of the flow, as a velocity
    scalar residual;

    //- The largest residual since the last minimum
    scalar largestResidual;

    //- How far U moves, relative to its norm: over a limit cycle, and otherwise in the last update
    scalar amplitude;
};

} // namespace collocated
} // namespace Foam
