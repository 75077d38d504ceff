// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "fvMesh.H"

namespace Foam
{
namespace collocated
{

//- The position of a cell, the nearest patch and the mesh quality there.
//  Collective: the cell is negative on the ranks that do not hold it.
std::string describeCell(const fvMesh& mesh, label cell);

} // namespace collocated
} // namespace Foam
