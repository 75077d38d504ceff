// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- For a frozen flow whose flux has been guessed from U: adds the least potential flow that makes
//  the flux conserve mass. What U prescribes on the boundary stays. Collective.
void makeFluxConservative(Flow& flow, const CorrectionSolver& solver);

} // namespace collocated
} // namespace Foam
