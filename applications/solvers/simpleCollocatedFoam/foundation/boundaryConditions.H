// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- `start` is the value for a condition that needs one and has none
void translateCondition(Entry& condition, const std::string& start, const std::string& zero);

//- A uniform value to start from, for an internalField that is given as a function
std::string uniformStart(const Entry& function);

} // namespace foundation
} // namespace collocated
} // namespace Foam
