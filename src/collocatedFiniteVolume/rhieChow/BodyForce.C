// SPDX-License-Identifier: GPL-3.0-or-later

#include "BodyForce.H"

namespace Foam
{
namespace collocated
{

void BodyForce::clear()
{
    hasCellForce_ = hasFaceForce_ = false;
    porous_.clear();
    edges_.clear();
    kinked_.clear();
}

void BodyForce::update(const Terms& terms, const scalarField& diagonal, const bool toFaceCentres)
{
    clear();
    hasCellForce_ = true;

    // The share of a_P that is drag
    scalarField dragShare(faces_.nSlots, 0.0);
    scalarField rAU(faces_.nSlots, 0.0);
    inCells_.resize(faces_.nSlots);
    forAll(terms.force, cell)
    {
        inCells_[cell] = cmptMultiply(faces_.solved, terms.force[cell]);
        rAU[cell] = mag(faces_.mesh.V()[cell]) / (diagonal[cell] + ROOTVSMALL);
        dragShare[cell] = rAU[cell] * terms.sink[cell];
    }
    faces_.halo.exchange(inCells_);
    faces_.halo.exchange(dragShare);
    faces_.halo.exchange(rAU);
    drag_ = terms.sink;
    excessDrag_ = terms.excessDrag;
    if (!excessDrag_.empty())
    {
        faces_.halo.exchange(excessDrag_);
        excessDrag_ = cmptMag(excessDrag_);
    }
    const auto freedom = [&](const label face, const label cell)
    { return max((1 - dragShare[cell]) * rAUThrough(face, cell, rAU[cell]) / rAU[cell], SMALL); };

    const vectorField& aligned = faces_.alignedArea();
    rise_.resize(faces_.nFaces);
    facePressureShift_.resize(faces_.nFaces);
    pressureWeight_ = faces_.weight;
    velocityWeight_ = faces_.weight;

    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const label own = faces_.owner[face];
        const label nei = faces_.neighbour[face];
        const bool ownerDrags = dragShare[own] > 0;
        const bool neighbourDrags = dragShare[nei] > 0;
        vector ownerForce = inCells_[own];
        vector neighbourForce = inCells_[nei];

        const bool withinZone =
            ownerDrags && neighbourDrags && mag(terms.zone[own] - terms.zone[nei]) < 1e-9;
        const bool edge = !withinZone && (ownerDrags || neighbourDrags);
        if (withinZone)
        {
            // Drag is smooth within a zone. A kink there would hide a sawtooth in U from it.
            ownerForce = neighbourForce = faces_.interpolate(inCells_, face);
            porous_.append(face);
        }
        else if (edge)
        {
            const scalar w = faces_.weight[face];
            const scalar ownerFreedom = freedom(face, own);
            const scalar neighbourFreedom = freedom(face, nei);
            pressureWeight_[face] =
                w * ownerFreedom / (w * ownerFreedom + (1 - w) * neighbourFreedom);
            velocityWeight_[face] =
                w * neighbourFreedom / (w * neighbourFreedom + (1 - w) * ownerFreedom);
            edges_.append(face);
        }

        if (edge || (magSqr(ownerForce) == 0) != (magSqr(neighbourForce) == 0))
        {
            kinked_.append(own);
            kinked_.append(nei);
        }

        const vector across = aligned[face] / faces_.areaByDistance[face];
        const vector part =
            toFaceCentres ? faces_.centreToFace(face) : (1 - faces_.weight[face]) * across;
        const scalar fromOwner = ownerForce & part;
        const scalar fromNeighbour = neighbourForce & (part - across);
        rise_[face] = fromOwner - fromNeighbour;
        facePressureShift_[face] = fromNeighbour + pressureWeight_[face] * rise_[face];
    }

    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const vector& f = inCells_[faces_.owner[face]];
        rise_[face] = f & faces_.centreToFace(face);
        facePressureShift_[face] =
            toFaceCentres ? rise_[face] : (f & faces_.area[face]) / faces_.areaByDistance[face];
        if (dragShare[faces_.owner[face]] > 0)
        {
            porous_.append(face);
        }
    }
}

scalarField BodyForce::largestDrag() const
{
    scalarField drags(hasCellForce_ ? drag_ : scalarField());
    for (label cell = 0; !excessDrag_.empty() && cell < drags.size(); ++cell)
    {
        drags[cell] += cmptMax(excessDrag_[cell]);
    }
    return drags;
}

vectorField BodyForce::addOnFaces(const scalarField& rise)
{
    const scalarField& V = faces_.mesh.V();
    vectorField force(faces_.nSlots, Zero);
    forAll(V, cell)
    {
        vector sum(Zero);
        for (const FaceMesh::Side& side : faces_.sidesOf(cell))
        {
            const label face = side.face();
            sum += (mag(shareOfFarSide(side)) * rise[face]) * faces_.area[face];
        }
        force[cell] = cmptMultiply(faces_.solved, sum * (1 / V[cell]));
    }
    faces_.halo.exchange(force);

    if (active())
    {
        inCells_ += force;
        rise_ += rise;
    }
    else
    {
        inCells_ = force;
        rise_ = rise;
        facePressureShift_.resize(faces_.nFaces);
        facePressureShift_ = 0;
    }
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        facePressureShift_[face] += rise[face];
    }
    hasFaceForce_ = true;
    return force;
}

// The components' resistances add along the normal. The mean of their inverses would let the freest
// direction set the damping on every oblique face, which is unstable on tetrahedra.
scalar BodyForce::rAUThrough(const label face, const label cell, const scalar rAU) const
{
    const vector& S = faces_.area[face];
    return magSqr(S) / (S & vector(cmptDivide(S, rAUByComponent(cell, rAU))));
}

void BodyForce::interpolateRAU(const scalarField& rAU, scalarField& onFaces) const
{
    onFaces.resize(faces_.nFaces);
    forAll(onFaces, face)
    {
        onFaces[face] = faces_.interpolate(rAU, face);
    }
    const auto from = [&](const label face, const labelList& side)
    {
        const label cell = face < faces_.nTwoSided ? side[face] : faces_.owner[face];
        return rAUThrough(face, cell, rAU[cell]);
    };
    for (const label face : porous_)
    {
        const scalar w = faces_.weight[face];
        onFaces[face] = w * from(face, faces_.owner) + (1 - w) * from(face, faces_.neighbour);
    }
    for (const label face : edges_)
    {
        const scalar w = faces_.weight[face];
        onFaces[face] = 1 / ((1 - w) / from(face, faces_.owner) + w / from(face, faces_.neighbour));
    }
}

} // namespace collocated
} // namespace Foam
