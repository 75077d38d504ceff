// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "messageStream.H"

namespace Foam
{
namespace collocated
{

//- While in scope, OpenFOAM prints no information and no warnings
class Silence
{
    const int level_ = messageStream::level;

public:
    Silence() { messageStream::level = 0; }
    Silence(const Silence&) = delete;

    ~Silence() { messageStream::level = level_; }
};

} // namespace collocated
} // namespace Foam
