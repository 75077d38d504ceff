// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

#include <functional>

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- `type` is the class of the file, such as volVectorField
Entry translateField(Entry field, const std::string& type);

//- The boundary conditions of a field as the user wrote them, without the values that a run changes
Entry conditionsToRestore(const Entry& field);

//- Puts those back into a field that OpenFOAM has written. `groupsOf` takes the name of a patch.
void restoreConditions(Entry& written, const Entry& original,
                       const std::function<std::vector<std::string>(const std::string&)>& groupsOf);

} // namespace foundation
} // namespace collocated
} // namespace Foam
