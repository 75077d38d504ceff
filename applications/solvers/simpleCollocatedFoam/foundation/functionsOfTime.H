// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- Rewrites the Function1 that has this keyword, if there is one
void translateFunction1(Entry& owner, const std::string& keyword);

//- The value of one that must be constant
std::string constantValue(const Entry& owner, const std::string& keyword);

//- Gives `omega` as a Function1, also where the case has `rpm`
void translateRotationSpeed(Entry& owner);

} // namespace foundation
} // namespace collocated
} // namespace Foam
