// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "fileName.H"

namespace Foam
{
namespace collocated
{

//- Whether a file in OpenFOAM's format has been written to its end; any other must not be empty.
//  OpenFOAM closes its files without a check, so a write that fails shows only in what it leaves.
//  A collated file must hold the blocks of `nRanks`.
bool isWrittenWhole(const fileName& path, label nRanks);

} // namespace collocated
} // namespace Foam
