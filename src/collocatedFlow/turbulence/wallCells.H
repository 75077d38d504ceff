// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Closure.H"

namespace Foam
{
namespace collocated
{

//- Evaluates the boundary conditions after a change of the cells. Wall functions are left out,
//  since they can be evaluated only within the model's own correction.
void evaluateExceptWallFunctions(volScalarField& field);

//- A boundary condition is updated only once until it is evaluated. This lifts that on the walls,
//  and changes no value.
void allowNewUpdate(volScalarField& field);

//- Updates the boundary conditions of epsilon or omega, and probes what their wall functions
//  impose. `production` must be registered under the name that they look for.
std::vector<WallCell> applyWallFunctions(const volScalarField& k, volScalarField& scale,
                                         scalarField& production);

} // namespace collocated
} // namespace Foam
