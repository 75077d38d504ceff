// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "IterationControl.H"

namespace Foam
{
namespace collocated
{

//- The remedy in a few words, for the log and the summary
const char* nameOf(Remedy remedy);

//- The line of the log: what was seen, and how the run goes on now that `control` has decided
std::string describeRemedy(const Decision& decision, const IterationControl& control,
                           label bestIteration);

} // namespace collocated
} // namespace Foam
