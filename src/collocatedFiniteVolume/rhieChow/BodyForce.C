// SPDX-License-Identifier: GPL-3.0-or-later

#include "BodyForce.H"

namespace Foam
{
namespace collocated
{

void BodyForce::clear()
{
    active_ = false;
    edges_.clear();
}

void BodyForce::update(const vectorField& force, const scalarField& sink, const scalarField& diagonal, const scalarField& zone)
{
    clear();
    active_ = true;

    // The share of a_P that is drag
    scalarField dragShare(faces_.nSlots, 0.0);
    inCells.resize(faces_.nSlots);
    forAll(force, cell)
    {
        inCells[cell] = cmptMultiply(faces_.solved, force[cell]);
        dragShare[cell] = faces_.mesh.V()[cell] * sink[cell] / (diagonal[cell] + ROOTVSMALL);
    }
    faces_.halo.exchange(inCells);
    faces_.halo.exchange(dragShare);

    const vectorField& toFace = faces_.centreToFace();
    const vectorField& aligned = faces_.alignedArea();
    rise.resize(faces_.nFaces);
    facePressureShift.resize(faces_.nLinked);
    pressureWeight_ = faces_.weight;
    velocityWeight_ = faces_.weight;

    for (label face = 0; face < faces_.nLinked; ++face)
    {
        const label own = faces_.owner[face];
        const label nei = faces_.neighbour[face];
        const bool ownerDrags = dragShare[own] > 0;
        const bool neighbourDrags = dragShare[nei] > 0;
        vector ownerForce = inCells[own];
        vector neighbourForce = inCells[nei];

        if (ownerDrags && neighbourDrags && mag(zone[own] - zone[nei]) < 1e-9)
        {
            // Drag is smooth within a zone. A kink there would hide a sawtooth in U from it.
            ownerForce = neighbourForce = faces_.interpolate(inCells, face);
        }
        else if (ownerDrags || neighbourDrags)
        {
            const scalar w = faces_.weight[face];
            const scalar ownerFreedom = max(1 - dragShare[own], SMALL);
            const scalar neighbourFreedom = max(1 - dragShare[nei], SMALL);
            pressureWeight_[face] = w * ownerFreedom / (w * ownerFreedom + (1 - w) * neighbourFreedom);
            velocityWeight_[face] = w * neighbourFreedom / (w * neighbourFreedom + (1 - w) * ownerFreedom);
            edges_.append(face);
        }

        const scalar fromOwner = ownerForce & toFace[face];
        const scalar fromNeighbour = neighbourForce & (toFace[face] - aligned[face] / faces_.areaByDistance[face]);
        rise[face] = fromOwner - fromNeighbour;
        facePressureShift[face] = fromNeighbour + pressureWeight_[face] * rise[face];
    }

    for (label face = faces_.nLinked; face < faces_.nFaces; ++face)
    {
        rise[face] = inCells[faces_.owner[face]] & toFace[face];
    }
}

void BodyForce::interpolateMobility(const scalarField& mobility, scalarField& onFaces) const
{
    onFaces.resize(faces_.nFaces);
    forAll(onFaces, face)
    {
        onFaces[face] = faces_.interpolate(mobility, face);
    }
    for (const label face : edges_)
    {
        const scalar w = faces_.weight[face];
        onFaces[face] = 1 / ((1 - w) / mobility[faces_.owner[face]] + w / mobility[faces_.neighbour[face]]);
    }
}

} // namespace collocated
} // namespace Foam
