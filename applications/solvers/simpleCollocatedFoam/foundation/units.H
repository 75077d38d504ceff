// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- Turns named dimensions into exponents, and values with units into plain SI, at every level.
//  What cannot be converted becomes unreadable.
void convertUnits(Entry& dictionary);

} // namespace foundation
} // namespace collocated
} // namespace Foam
