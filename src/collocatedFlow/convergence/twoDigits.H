// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "scalar.H"
#include "word.H"

namespace Foam
{
namespace collocated
{

//- A number for a message, whatever the case's writePrecision
inline word twoDigits(const scalar value)
{
    return word::printf("%.2g", value);
}

} // namespace collocated
} // namespace Foam
