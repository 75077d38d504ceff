// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// Which stock solver a case is for, and which of SIMPLE, PIMPLE and PISO governs its run.

#include "fvMesh.H"

namespace Foam
{
namespace collocated
{

//- The stock solver in whose place a launcher has started this one. Empty without a launcher.
const word& launchedAs();

//- The stock solver that the case is for: the launcher's, or else the one that controlDict names
word application(const Time& time);

//- Whether that is one of OpenFOAM's Boussinesq solvers
bool namesBuoyantSolver(const Time& time);

//- Whether the temperature drives the flow. docs/buoyancy.md states the rule.
bool isBuoyant(const fvMesh& mesh);

//- Of the pressure that is solved for: p, or p_rgh in a buoyant flow
word pressureName(const fvMesh& mesh);

//- SIMPLE, PIMPLE or PISO. docs/time.md states the rule.
word algorithmName(const fvMesh& mesh);

//- The dictionary of that name, which is empty if the case has none
const dictionary& algorithmSettings(const fvMesh& mesh);

//- For a keyword of this solver's own, which SIMPLE may hold on behalf of PIMPLE or PISO
const dictionary& settingsWith(const fvMesh& mesh, const word& keyword);

//- The relative error that a time step may add. Zero where the solver does not choose the step.
scalar timeErrorControl(const fvMesh& mesh);

//- Whether each time step starts from extrapolated fields, and is iterated until its iteration
//  error is below its time error
bool isTimeAccurate(const fvMesh& mesh);

//- The same, and the flow itself marches in time
bool flowIsTimeAccurate(const fvMesh& mesh);

//- Whether the step may vary, by timeErrorControl or adjustTimeStep
bool adjustsTimeStep(const fvMesh& mesh);

//- Whether the flow is laminar without a turbulenceProperties, as in icoFoam
bool isIcoFoamCase(const fvMesh& mesh);

//- False where the viscosity is just the entry `nu` of these transportProperties
bool takesTransportModel(const fvMesh& mesh, const dictionary& properties);

} // namespace collocated
} // namespace Foam
