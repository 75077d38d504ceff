// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"
#include "processorTuning.H"

namespace Foam
{
namespace collocated
{

//- grad = (1/V) sum S (value_f - value_P), with the owner's face weights given.
//  Differences keep a large constant offset out of the round-off.
template<class Type>
inline typename outerProduct<vector, Type>::type
gaussGradientIn(const label cell, const scalar volume, const FaceMesh& faces,
                const scalarField& weight, const Field<Type>& slots)
{
    typename outerProduct<vector, Type>::type sum(Zero);
    for (const FaceMesh::Side& side : faces.sidesOf(cell))
    {
        const FaceMesh::Side& ahead = FaceMesh::sideAhead(side);
        prefetch(&slots[ahead.other], &faces.area[ahead.face()], &weight[ahead.face()]);

        // 1 - w for the owner. For the neighbour it is w, and S points inwards.
        const scalar share = scalar(1 - side.isNeighbour()) - weight[side.face()];
        sum += faces.area[side.face()] * (share * (slots[side.other] - slots[cell]));
    }
    return sum * (1 / volume);
}

//- In every cell, and zero in the ghosts
template<class Type, class Gradient>
COLLOCATED_KERNEL void gaussGradient(const FaceMesh& faces, const scalarField& weight,
                                     const Field<Type>& slots, Field<Gradient>& gradient)
{
    gradient.resize(faces.nSlots);
    const scalarField& V = faces.mesh.V();
    forAll(V, cell)
    {
        gradient[cell] = gaussGradientIn(cell, V[cell], faces, weight, slots);
    }
    std::fill(gradient.begin() + faces.nCells, gradient.end(), Gradient(Zero));
}

} // namespace collocated
} // namespace Foam
