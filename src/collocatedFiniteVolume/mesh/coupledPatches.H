// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- Brings the values on coupled patches up to the cells', and leaves the other conditions alone
inline void updateCoupledPatches(volScalarField& field)
{
    const auto mode = UPstream::commsTypes::nonBlocking;
    const label firstRequest = UPstream::nRequests();
    for (const auto stage : {&fvPatchScalarField::initEvaluate, &fvPatchScalarField::evaluate})
    {
        for (fvPatchScalarField& patch : field.boundaryFieldRef())
        {
            if (patch.coupled())
            {
                (patch.*stage)(mode);
            }
        }
        UPstream::waitRequests(firstRequest);
    }
}

} // namespace collocated
} // namespace Foam
