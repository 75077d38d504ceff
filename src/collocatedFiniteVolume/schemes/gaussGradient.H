// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

namespace Foam
{
namespace collocated
{

//- grad = (1/V) sum S (value_f - value_P), with the owner's face weights given.
//  Differences keep a large constant offset out of the round-off.
template<class Type, class Gradient>
void gaussGradient(const FaceMesh& faces, const scalarField& weight, const Field<Type>& slots,
                   Field<Gradient>& gradient)
{
    gradient.resize(faces.nSlots);
    gradient = Zero;
    for (label face = 0; face < faces.nFaces; ++face)
    {
        const label own = faces.owner[face];
        const label nei = faces.neighbour[face];
        const Gradient change = faces.area[face] * (slots[nei] - slots[own]);
        const Gradient neighbourShare = weight[face] * change;
        gradient[own] += change - neighbourShare;
        gradient[nei] += neighbourShare;
    }
    const scalarField& V = faces.mesh.V();
    forAll(V, cell)
    {
        gradient[cell] *= 1 / V[cell];
    }
}

} // namespace collocated
} // namespace Foam
