// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- With the function objects of the case
void translateControlDict(Entry& control);

void translateSchemes(Entry& schemes);
void translateSolution(Entry& solution);

//- The fvOptions that are left when the scalars of function objects have taken theirs
Entry optionsOfFlow();

} // namespace foundation
} // namespace collocated
} // namespace Foam
