// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "dimensionedScalar.H"

namespace Foam
{
namespace collocated
{

//- A number, with or without its dimensions. OpenFOAM's own check of those aborts, which its newer
//  releases do not turn into an exception.
inline scalar readWithDimensions(const word& name, const dimensionSet& expected,
                                 const dictionary& entries)
{
    const dimensionedScalar given(name, entries);
    if (entries.lookup(name).found(token(token::BEGIN_SQR)) && given.dimensions() != expected)
    {
        FatalIOErrorInFunction(entries)
            << "The dimensions of " << name << " are " << given.dimensions() << ", and must be "
            << expected << '.' << exit(FatalIOError);
    }
    return given.value();
}

} // namespace collocated
} // namespace Foam
