// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- momentumTransport, as turbulenceProperties
void translateTurbulence(Entry& properties);

//- physicalProperties, as transportProperties. It takes in any viscosity model of
//  momentumTransport.
void translateViscosity(Entry& properties);

} // namespace foundation
} // namespace collocated
} // namespace Foam
