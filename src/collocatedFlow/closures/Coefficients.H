// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "HashSet.H"
#include "dictionary.H"
#include "dimensionedScalar.H"

namespace Foam
{
namespace collocated
{

//- The coefficients of a turbulence model, and which of them its formulas have read
class Coefficients
{
public:
    explicit Coefficients(const dictionary& entries) : entries_(entries) {}

    scalar operator[](const word& name)
    {
        read_.insert(name);
        return dimensionedScalar(name, entries_).value();
    }

    bool isOn(const word& name)
    {
        read_.insert(name);
        return entries_.get<bool>(name);
    }

    //- A switch that is on and has not been read, such as one of a later release. Empty if none is.
    word unreadOption() const
    {
        const wordHashSet on{"on", "yes", "true", "y", "t", "any"};
        for (const entry& given : entries_)
        {
            if (!read_.found(given.keyword()) && given.isStream() && given.stream().size() == 1
                && given.stream()[0].isWord() && on.found(given.stream()[0].wordToken()))
            {
                return given.keyword();
            }
        }
        return word::null;
    }

private:
    const dictionary& entries_;

    //- Without a dictionary of their own, the coefficients stand beside these switches of `RAS`
    wordHashSet read_{"turbulence", "printCoeffs"};
};

} // namespace collocated
} // namespace Foam
