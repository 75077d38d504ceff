// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"
#include "polyMesh.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- The name of the zone of the cells that a model selects. It is "all" for the whole mesh.
std::string selectedZone(const Entry& model);

//- The keywords of that selection
extern const char* const selectionKeywords;

//- Adds the zones that the Foundation would make while it reads the case
void addSelectedZones(polyMesh& mesh);

} // namespace foundation
} // namespace collocated
} // namespace Foam
