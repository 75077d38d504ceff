// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Lexer.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- The number that the C++ expression of a #calc gives. It is unreadable if it is not plain
//  arithmetic.
Token calculate(const std::string& expression);

} // namespace foundation
} // namespace collocated
} // namespace Foam
