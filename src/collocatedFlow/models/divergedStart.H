// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- Puts a steady flow at rest, with a warning, if its initial U is far faster than any boundary
//  could drive it. potentialFoam leaves such a field when it diverges, and does not say so. No
//  later divergence could be told from that speed, and the equations have false solutions near it.
//  Collective.
void discardDivergedStart(Flow& flow);

} // namespace collocated
} // namespace Foam
