// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "label.H"
#include "scalar.H"
#include "wordRe.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- An entry of residualControl
struct ResidualTolerance
{
    wordRe field;
    scalar absolute;

    //- A fraction of the first residual of the time step, or zero
    scalar relative;
};

//- An entry of resultControl
struct ResultTolerance
{
    std::string key;
    scalar tolerance;
};

//- The entries of fvSolution and controlDict that steer a run; see docs/keywords.md. An entry that
//  has no meaning in this kind of run, or that another overrides, keeps its neutral value.
struct Controls
{
    //- When the coupled correction takes the place of SIMPLE
    enum class Coupling
    {
        asRemedy,
        always,
        never
    };
    Coupling coupling = Coupling::asRemedy;

    bool consistent = false;
    bool momentumPredictor = true;
    label nNonOrthogonalCorrectors = 0;
    bool rhieChow = true;

    //- False where the stock solver does without an entry for U under `solvers`
    bool velocityNeedsSolver = true;

    //- It ends a steady run, and in a time-accurate run the iterations of a time step
    std::vector<ResidualTolerance> residualControl;

    // Of a steady run

    scalar errorControl = 0;
    std::vector<ResultTolerance> resultControl;

    //- Whether the run ends by itself once it has converged
    bool hasStopCriterion = false;

    // Of a time-accurate run

    //- The least number of iterations in a time step
    label nOuterCorrectors = 1;

    //- Whether the relaxation factors named `Final` apply from that iteration on
    bool takesFinalFactors = false;

    bool turbOnFinalIterOnly = true;
    scalar timeErrorControl = 0;

    //- Whether the time step varies, by timeErrorControl or else by maxCo
    bool adjustsTimeStep = false;
    scalar maxCo = 1;
    scalar maxDeltaT = GREAT;

    bool coupled() const { return coupling == Coupling::always; }

    //- Whether errorControl or resultControl takes the place of residualControl
    bool stopsOnErrors() const { return errorControl > 0 || !resultControl.empty(); }
};

} // namespace collocated
} // namespace Foam
