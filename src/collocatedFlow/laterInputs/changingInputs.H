// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- Names the first Input that is to change before endTime, or a function object that is still to
//  change the case; or gives an empty text. Collective.
std::string findChangingInput(const Flow& flow);

} // namespace collocated
} // namespace Foam
