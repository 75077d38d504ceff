// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// Inputs that are to change before endTime, whatever the flow does. Each function names the first
// that it finds, or gives an empty string. All are collective.

#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- Any of those below, or a function object that is still to change the case
std::string findChangingInput(const Flow& flow);

//- Names a boundary value that is still to change, in any field that the run writes; or is empty
std::string findChangingBoundaryValue(const fvMesh& mesh);

//- Names an fvOption that is still to change, of the case or of a function object; or is empty
std::string findChangingOption(const Flow& flow);

} // namespace collocated
} // namespace Foam
