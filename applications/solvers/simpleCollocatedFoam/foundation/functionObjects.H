// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- Leaves out, with a warning, those that have no translation. A transported scalar takes the
//  `options` that act on it.
Entry translateFunctionObjects(const Entry& given, Entry& options);

} // namespace foundation
} // namespace collocated
} // namespace Foam
