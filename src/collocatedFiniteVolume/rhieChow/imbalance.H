// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Regions.H"

namespace Foam
{
namespace collocated
{

//- If the fluxes through a region's physical faces do not add up to zero, says so with the patches
//  and the remedy. Collective.
std::string describeImbalance(const FaceMesh& faces, const Regions& regions, label region,
                              const volVectorField& U, const scalarField& flux);

} // namespace collocated
} // namespace Foam
