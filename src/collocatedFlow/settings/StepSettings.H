// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "relaxation.H"

namespace Foam
{
namespace collocated
{

//- Where an iteration stands in its time step. All is false or zero in a steady run.
struct IterationStage
{
    //- Whether it takes the relaxation factors, and the linear solvers, that are named `Final`
    bool finalRelaxation;
    bool finalSolvers;

    //- How many iterations of this time step, this one included, lie beyond nOuterCorrectors
    label nAdded;
};

//- The approximate Jacobian of a coupled step
struct CoupledSettings
{
    //- The CFL number of the local pseudo-time step
    scalar cfl;

    //- The factor by which remedies hold the CFL number below its usual value, or 1
    scalar cflCut;

    //- The factor on the Newton term U' . grad U
    scalar newtonFactor;

    //- Whether GCR's operator includes the second-order part of the convection
    bool secondOrder;
};

//- How large an update the next iteration takes, in the terms of each algorithm
struct StepSettings
{
    RelaxationFactors simple;
    CoupledSettings coupled;

    //- The fraction of its change that the turbulence model keeps
    scalar turbulenceRelaxation;
};

//- The relaxation factor whose CFL number, alpha/(1 - alpha), is `cut` times that of `factor`
inline scalar cutRelaxation(const scalar factor, const scalar cut)
{
    return cut < 1 ? factor * (cut / (1 - (1 - cut) * factor)) : factor;
}

} // namespace collocated
} // namespace Foam
