// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- OpenFOAM makes a porous zone's drag implicit by the trace of its tensor. Where the zone is
//  anisotropic that is far too stiff along the open direction, and takes thousands of iterations.
//  This puts the least drag of any component in `sink` in its place, and gives what each
//  component has beyond that. The result is empty if no zone is active.
vectorField splitPorousDrag(const Flow& flow, scalarField& sink);

} // namespace collocated
} // namespace Foam
