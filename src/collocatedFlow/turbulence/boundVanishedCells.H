// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- Call before OpenFOAM's model goes on from fields of the fast path. Where an unbounded scheme
//  asks for a negative k, the fast path lets k and epsilon or omega vanish together. OpenFOAM's
//  bounding would raise k alone there, and the viscosity by many orders with it. This raises both
//  to the mean of the neighbours. Collective.
void boundVanishedCells(Flow& flow);

} // namespace collocated
} // namespace Foam
