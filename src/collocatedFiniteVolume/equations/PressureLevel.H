// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- Holds the pressure of one cell where no boundary sets the level
class PressureLevel
{
public:
    //- Reads pRefCell or pRefPoint, and pRefValue. Without them it takes a corner cell, and says
    // so.
    PressureLevel(const volScalarField& p, const dictionary& settings);

    //- Shifts the cell values of p
    void apply(volScalarField& p) const;

private:
    const bool needed_;
    const scalar value_;
    //- Negative on the ranks that do not hold it
    label cell_ = -1;
};

} // namespace collocated
} // namespace Foam
