// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- polyMesh/boundary
void translatePatches(Entry& patches);

//- `kind` is cellZone, faceZone or pointZone
void translateZones(Entry& zones, const std::string& kind);

} // namespace foundation
} // namespace collocated
} // namespace Foam
