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

//- Whether work() ends without a fatal error
template<class Work>
bool succeedsOnThisRank(Work work)
{
    try
    {
        const ThrowingErrors throwing;
        work();
    }
    catch (const error&)
    {
        return false;
    }
    return true;
}

//- The same on every rank
template<class Work>
bool succeeds(Work work)
{
    return returnReduce(succeedsOnThisRank(work), andOp<bool>());
}

} // namespace collocated
} // namespace Foam
