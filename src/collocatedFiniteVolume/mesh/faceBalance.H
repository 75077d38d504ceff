// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

namespace Foam
{
namespace collocated
{

//- Takes outflow(face) from the owner's balance and gives it to the neighbour's
template<class Type, class Outflow>
void addFaceFluxes(const FaceMesh& faces, Field<Type>& balance, Outflow outflow)
{
    for (label face = 0; face < faces.nTwoSided; ++face)
    {
        const Type amount = outflow(face);
        balance[faces.owner[face]] -= amount;
        balance[faces.neighbour[face]] += amount;
    }
}

//- The same for the physical faces too
template<class Type, class Outflow>
void addAllFaceFluxes(const FaceMesh& faces, Field<Type>& balance, Outflow outflow)
{
    addFaceFluxes(faces, balance, outflow);
    for (label face = faces.nTwoSided; face < faces.nFaces; ++face)
    {
        balance[faces.owner[face]] -= outflow(face);
    }
}

} // namespace collocated
} // namespace Foam
