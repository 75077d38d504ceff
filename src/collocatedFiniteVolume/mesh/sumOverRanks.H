// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Field.H"
#include "Pstream.H"
#include "PstreamReduceOps.H"

namespace Foam
{
namespace collocated
{

//- Element by element, on every rank. sumOp of a Field does not compile with clang.
template<class Type>
void sumOverRanks(Field<Type>& values)
{
    reduce(values, [](const Field<Type>& a, const Field<Type>& b) { return Field<Type>(a + b); });
}

} // namespace collocated
} // namespace Foam
