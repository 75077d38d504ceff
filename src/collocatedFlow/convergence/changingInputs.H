// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- A boundary value or driving force that is to change before endTime, whatever the flow does;
//  empty if there is none. It is found by evaluating each at later times. Collective.
std::string findChangingInput(Flow& flow, Time& time);

} // namespace collocated
} // namespace Foam
