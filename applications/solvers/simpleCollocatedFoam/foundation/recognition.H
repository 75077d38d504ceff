// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Launch.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- Whether the case is one of OpenFOAM Foundation's. That must be known before any of its files is
//  parsed, so it looks only at their names and their words. docs/kind-of-run.md has the rules.
bool recogniseCase(const Launch& launch);

//- Whether momentumTransport does nothing but include turbulenceProperties. Front ends such as
//  CfdOF write that for both lines of OpenFOAM.
bool hasLayoutForBothLines();

} // namespace foundation
} // namespace collocated
} // namespace Foam
