// SPDX-License-Identifier: GPL-3.0-or-later
// The pressure on an outlet whose velocity is fixed, such as an extract vent.
//
// Fluid that is drawn out faster than it moves in the last cell speeds up between that cell's
// centre and the face. The drop of pressure there balances the gain of momentum, so the equations
// leave both out. But the drop is a large part of what a fan has to provide.

#pragma once

#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- Puts that drop into the values of p on those patches, for the function objects. Collective.
void lowerOutflowPressure(const Flow& flow);

//- Gives them back the values that their boundary conditions imply
void resetOutflowPressure(const Flow& flow);

} // namespace collocated
} // namespace Foam
