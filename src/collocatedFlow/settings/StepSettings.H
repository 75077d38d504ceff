// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "settings.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- The under-relaxation of SIMPLE or SIMPLEC. The converged solution does not depend on it.
struct RelaxationFactors
{
    scalar velocity;
    scalar pressure;
    bool consistent;
};

//- Where an iteration stands in its time step, and so whether it takes the `Final` entries
struct IterationStage
{
    bool finalRelaxation;
    bool finalSolvers;

    //- By how many iterations it goes beyond nOuterCorrectors
    label nAdded;
};

//- The case's own. A `coupled` case need not have workable ones, and then gets a cautious SIMPLEC.
//  A time-accurate run always takes SIMPLEC, whose d = V/(a_P - sum a_nb) tends to the time step.
inline RelaxationFactors readRelaxationFactors(const volScalarField& p, const bool coupled,
                                               const bool final)
{
    const fvMesh& mesh = p.mesh();
    const scalar velocity = final ? finalRelaxation(mesh, "equations", "U", equationRelaxation)
                                  : equationRelaxation(mesh, "U");
    if (flowIsTimeAccurate(mesh))
    {
        return {velocity, 1, true};
    }
    const RelaxationFactors given{velocity,
                                  final ? finalRelaxation(mesh, "fields", p.name(), fieldRelaxation)
                                        : fieldRelaxation(mesh, p.name()),
                                  algorithmSettings(mesh).getOrDefault("consistent", false)};
    const bool workable = given.velocity > 0 && given.velocity < 1 && given.pressure > 0
                          && (given.consistent ? given.pressure <= 1 : given.pressure < 1);
    return coupled && !workable ? RelaxationFactors{0.7, 0.8, true} : given;
}

//- The approximate Jacobian of a coupled step
struct CoupledSettings
{
    //- Of the local pseudo-time step
    scalar cfl;

    //- The factor by which remedies hold it below its usual value, or 1
    scalar cflCut;

    //- The factor on the Newton term U' . grad U
    scalar newtonFactor;

    //- Whether GCR's operator includes the second-order part of the convection
    bool secondOrder;
};

} // namespace collocated
} // namespace Foam
