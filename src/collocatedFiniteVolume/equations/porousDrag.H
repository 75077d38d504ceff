// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- OpenFOAM makes a porous zone's drag implicit by the trace of its tensor. Where the zone is
//  anisotropic that is far too stiff along the open direction, and takes thousands of iterations.
struct PorousDrag
{
    //- Puts the least drag of any component in `sink`, in place of that trace
    PorousDrag(const Flow& flow, scalarField& sink);

    //- What each component has beyond that; empty if no zone is active
    vectorField excess;

    //- A number for each cell and ghost that is the same where the same drag acts
    scalarField zone;
};

} // namespace collocated
} // namespace Foam
