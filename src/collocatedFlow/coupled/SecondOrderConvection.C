// SPDX-License-Identifier: GPL-3.0-or-later

#include "SecondOrderConvection.H"

namespace Foam
{
namespace collocated
{

SecondOrderConvection::SecondOrderConvection(const FaceMesh& faces, const scalarField& flux,
                                             const scalar factor)
    : firstOutflow_(faces.nCells + 1), outflows_(faces.nInternal + 1)
{
    const scalarField& V = faces.mesh.V();

    label count = 0;
    forAll(V, cell)
    {
        firstOutflow_[cell] = count;
        const scalar byVolume = factor / V[cell];
        for (const FaceMesh::Side& side : faces.sidesOf(cell))
        {
            // Every side is stored, and the next overwrites one that is no outflow: a branch on the
            // direction of the flow would be unpredictable
            const label face = side.face();
            const scalar outflow = scalar(1 - 2 * side.isNeighbour()) * flux[face];
            const vector reach = (byVolume * outflow) * faces.toFace(cell, face);
            outflows_[count] = {side.other, {float(reach.x()), float(reach.y()), float(reach.z())}};
            count += label(outflow > 0) * label(face < faces.nInternal);
        }
    }
    firstOutflow_.last() = count;
}

} // namespace collocated
} // namespace Foam
