// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "HashTable.H"
#include "scalar.H"

namespace Foam
{
namespace collocated
{

//- The numbers, by name, that time stepping needs to go on exactly after a restart
using RestartValues = HashTable<scalar>;

} // namespace collocated
} // namespace Foam
