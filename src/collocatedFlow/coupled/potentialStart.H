// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "FlowEquations.H"

namespace Foam
{
namespace collocated
{

//- Where a steady turbulent flow starts from a stream that runs into its walls, adds the potential
//  flow that turns it. Otherwise the first steps leave the wall layers too slow, and they separate.
void startFromPotentialFlow(FlowEquations& equations, const CorrectionSolver& solver);

} // namespace collocated
} // namespace Foam
