// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// What stands in for the Foundation's etc/caseDicts, which need not be installed

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- The entries that `#includeFunc name` gives
std::string functionTemplate(const std::string& name);

//- Those that #includeEtc gives, by the last part of the path. Empty if it is unknown.
std::string etcFile(const std::string& name);

//- Whether the argument `name` means a patch or a face zone, as in release 8, and not the object
bool takesNameAsPlace(const std::string& name, const Entry& arguments);

} // namespace foundation
} // namespace collocated
} // namespace Foam
