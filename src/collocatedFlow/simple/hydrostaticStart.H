// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "FlowEquations.H"

namespace Foam
{
namespace collocated
{

//- For a run that starts from a uniform pressure: gives it the values that balance as much of the
//  body force as any pressure can. A fluid that should stay at rest then does so from the start.
void startFromHydrostaticPressure(FlowEquations& equations, const CorrectionSolver& solver);

} // namespace collocated
} // namespace Foam
