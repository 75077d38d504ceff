// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Pstream.H"
#include "PstreamReduceOps.H"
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

//- Whether work() ends without a fatal error, on every rank
template<class Work>
bool succeeds(Work work)
{
    bool succeeded = true;
    try
    {
        const ThrowingErrors throwing;
        work();
    }
    catch (const error&)
    {
        succeeded = false;
    }
    return returnReduce(succeeded, andOp<bool>());
}

} // namespace collocated
} // namespace Foam
