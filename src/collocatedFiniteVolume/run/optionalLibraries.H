// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// simpleFoam also links the fvOptions, sampling and atmospheric libraries, and so a case may
// use them without naming them. They take 35 MB and a twentieth of a second, which a plain
// case can do without.

#include "Time.H"

namespace Foam
{
namespace collocated
{

void loadOptionalLibraries();

//- Loads them if the case has fvOptions, function objects, or a model or condition that is not
// known yet
void loadOptionalLibrariesFor(const Time& time);

} // namespace collocated
} // namespace Foam
