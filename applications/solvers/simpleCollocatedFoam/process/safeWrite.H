// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Time.H"

#include <functional>

namespace Foam
{
namespace collocated
{

//- The file that marks a time folder while it is being written
const char* const incompleteMarker = "INCOMPLETE";

//- Calls `write` with the time folder marked, and stops with an error if it fails
void writeSafely(const Time& time, const std::function<bool()>& write);

} // namespace collocated
} // namespace Foam
