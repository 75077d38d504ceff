// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "error.H"

namespace Foam
{
namespace collocated
{

//- While in scope, OpenFOAM's fatal errors are thrown as Foam::error
class ThrowingErrors
{
    const bool threw_ = FatalError.throwExceptions();
    const bool threwIO_ = FatalIOError.throwExceptions();

public:
    ThrowingErrors() = default;
    ThrowingErrors(const ThrowingErrors&) = delete;

    ~ThrowingErrors()
    {
        FatalError.throwExceptions(threw_);
        FatalIOError.throwExceptions(threwIO_);
    }
};

} // namespace collocated
} // namespace Foam
