// SPDX-License-Identifier: GPL-3.0-or-later

#include "SecondOrderConvection.H"

#include "processorTuning.H"

namespace Foam
{
namespace collocated
{

SecondOrderConvection::SecondOrderConvection(const FaceMesh& faces, const scalarField& flux,
                                             const scalar factor)
    : slopes_(faces.nCells), solved_(toLanes(faces.solved, 0))
{
    const vectorField& toFace = faces.centreToFace();
    const vectorField& centre = faces.mesh.cellCentres();
    const scalarField& V = faces.mesh.V();

    // Keeps the areas within single precision at any scale
    const scalar unit = faces.nInternal > 0 ? mag(faces.area[0]) + ROOTVSMALL : 1;
    faces_.reserve(faces.nInternal);
    for (label face = 0; face < faces.nInternal; ++face)
    {
        const bool forward = flux[face] > 0;
        const label own = faces.owner[face];
        const label upwind = forward ? own : faces.neighbour[face];
        const scalar w = faces.weight[face];
        const vector S = (forward ? 1 : -1) / unit * faces.area[face];
        const vector reach = factor * unit * mag(flux[face]) / V[upwind]
                             * (toFace[face] + centre[own] - centre[upwind]);
        faces_.push_back({upwind,
                          forward ? faces.neighbour[face] : own,
                          float(forward ? 1 - w : w),
                          {float(S.x()), float(S.y()), float(S.z())},
                          {float(reach.x()), float(reach.y()), float(reach.z())}});
    }
}

COLLOCATED_KERNEL void SecondOrderConvection::addProduct(const std::vector<Float4>& change,
                                                         std::vector<Float4>& product)
{
    std::fill(slopes_.begin(), slopes_.end(), Slope{});
    for (const Face& face : faces_)
    {
        const Float4 rise = solved_ * (change[face.downwind] - change[face.upwind]);
        const Float4 upwindRise = face.upwindFraction * rise;
        for (int j = 0; j < 3; ++j)
        {
            slopes_[face.upwind].along[j] += face.area[j] * upwindRise;
            slopes_[face.downwind].along[j] += face.area[j] * (rise - upwindRise);
        }
    }
    for (const Face& face : faces_)
    {
        const Float4* along = slopes_[face.upwind].along;
        const Float4 carried =
            face.reach[0] * along[0] + face.reach[1] * along[1] + face.reach[2] * along[2];
        product[face.upwind] += carried;
        product[face.downwind] -= carried;
    }
}

} // namespace collocated
} // namespace Foam
