// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FunctionResults.H"
#include "Scalars.H"

namespace Foam
{
namespace collocated
{

//- Of a buoyant flow: the heat that enters through each patch and from fvOptions, and their sum.
//  They are in K m3/s, and convection counts from TRef. Collective.
std::vector<Published> heatFlows(const Flow& flow, const Scalars& scalars);

} // namespace collocated
} // namespace Foam
