// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "cyclicAMIFvPatch.H"
#include "surfaceFieldsFwd.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- Brings the values on coupled patches of a kind up to the cells', and leaves the other patches
//  alone
template<class Patch = coupledFvPatch, class Type>
void updateCoupledPatches(GeometricField<Type, fvPatchField, volMesh>& field)
{
    const auto mode = UPstream::commsTypes::nonBlocking;
    const label firstRequest = UPstream::nRequests();
    for (const auto stage : {&fvPatchField<Type>::initEvaluate, &fvPatchField<Type>::evaluate})
    {
        for (fvPatchField<Type>& patch : field.boundaryFieldRef())
        {
            if (patch.coupled() && isA<Patch>(patch.patch()))
            {
                (patch.*stage)(mode);
            }
        }
        UPstream::waitRequests(firstRequest);
    }
}

//- For a field whose values were put back. An AMI across ranks may keep a copy of its far side.
template<class Type>
void updateAmiNeighbours(GeometricField<Type, fvPatchField, volMesh>& field)
{
    if (UPstream::parRun())
    {
        updateCoupledPatches<cyclicAMIFvPatch>(field);
    }
}

inline void updateAmiNeighbours(surfaceScalarField&) {}

} // namespace collocated
} // namespace Foam
