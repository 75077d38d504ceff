// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "IOstream.H"

namespace Foam
{
namespace collocated
{

//- While in scope, numbers keep all their digits in a dictionary or a new file
class FullPrecision
{
    const unsigned precision_ = IOstream::defaultPrecision(17);

public:
    FullPrecision() = default;
    FullPrecision(const FullPrecision&) = delete;

    ~FullPrecision() { IOstream::defaultPrecision(precision_); }
};

} // namespace collocated
} // namespace Foam
