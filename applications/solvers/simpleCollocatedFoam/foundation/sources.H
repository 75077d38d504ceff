// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- fvModels and fvConstraints, as fvOptions. Each acts on one field.
Entry translateSources(const Entry& sources);

//- The field that one of those acts on
std::string fieldOfOption(const Entry& option);

void translateRotatingZones(Entry& zones);

//- The group that those zones name. It must not hold an empty patch, on which ESI's zones crash.
const char* const allPatches = "patchesThatAreNotEmpty";

//- constant/porosityProperties
void translatePorousZones(Entry& zones);

} // namespace foundation
} // namespace collocated
} // namespace Foam
