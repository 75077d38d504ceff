// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

namespace Foam
{
namespace collocated
{

//- What the terms of a transport equation share on one two-sided face
template<class Type>
struct FaceValues
{
    FaceValues(const FaceMesh& faces, const label index, const scalar flux, const scalar gamma,
               const Field<Type>& slots)
        : index(index), owner(faces.owner[index]), neighbour(faces.neighbour[index]),
          weight(faces.weight[index]), flux(flux), gamma(gamma),
          change(slots[neighbour] - slots[owner])
    {
    }

    label index;
    label owner;
    label neighbour;
    scalar weight;
    scalar flux;
    scalar gamma;

    //- Of the field, from the owner to the neighbour
    Type change;

    // These are arithmetic, since a branch on the direction of the flow is often mispredicted

    //- 1 if the flow leaves the owner, else 0
    label leavesOwner() const { return label(flux > 0); }

    label upwind() const { return neighbour + leavesOwner() * (owner - neighbour); }

    //- The linear weight of the downwind cell
    scalar downwindWeight() const { return mag(scalar(leavesOwner()) - weight); }
};

} // namespace collocated
} // namespace Foam
