// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

namespace Foam
{
namespace collocated
{

//- A body force f, carried to the faces so that the pressure can balance it exactly.
//  Each cell's force acts over its own part of the way to the face, so the
//  pressure may have a kink there (Bartholomew et al. 2018, J. Comput. Phys. 375, 177).
class BodyForce
{
public:
    explicit BodyForce(const FaceMesh& faces) : faces_(faces) {}

    //- What acts on the cells
    struct Terms
    {
        //- f, for each unit of volume
        const vectorField& force;
        //- The drag -df/dU that all components have
        const scalarField& sink;
        //- The drag on each component beyond that, in cells and ghosts; or empty
        const vectorField& excessDrag;
        //- Differs between cells that have different drags acting on them
        const scalarField& zone;
    };

    //- `diagonal` is a_P, with the sink in it.
    //  `toFaceCentres`: the force also makes up for the error of Gauss's formula on skewed faces.
    void update(const Terms& terms, const scalarField& diagonal, bool toFaceCentres);

    void clear();

    //- Adds a force that is given by its rise() across each face. Gives its values in the cells,
    //  which are Gauss's gradient of the pressure that would balance it.
    vectorField addOnFaces(const scalarField& rise);

    bool hasFaceForce() const { return hasFaceForce_; }

    bool active() const { return hasCellForce_ || hasFaceForce_; }
    bool hasCellForce() const { return hasCellForce_; }

    //- Terms::sink of a cell force
    const scalarField& drag() const { return drag_; }

    //- In each cell, that of the component which has the most; empty without a cell force
    scalarField largestDrag() const;

    //- The drag on each component beyond the common one, or empty
    const vectorField& excessDrag() const { return excessDrag_; }

    //- A cell's V/a_P for each component, with that drag
    vector rAUByComponent(const label cell, const scalar rAU) const
    {
        return excessDrag_.empty()
                   ? rAU * vector::one
                   : cmptDivide(rAU * vector::one, vector::one + rAU * excessDrag_[cell]);
    }

    //- f in cells and coupled ghosts
    const vectorField& inCells() const { return inCells_; }

    //- The integral of f from the owner's centre to the neighbour's, or to a physical face
    const scalarField& rise() const { return rise_; }

    //- What f adds to p on a face: to the interpolated value, or on a physical face to the cell's
    const scalarField& facePressureShift() const { return facePressureShift_; }

    //- The owner's weights. They are the linear ones except at the edge of a porous zone,
    //  where the pressure is the freer side's and the velocity the more resistant side's.
    const scalarField& pressureWeight() const
    {
        return hasCellForce_ ? pressureWeight_ : faces_.weight;
    }
    const scalarField& velocityWeight() const
    {
        return hasCellForce_ ? velocityWeight_ : faces_.weight;
    }

    //- The weight of the far side in a face's pressure. It is negative for the face's neighbour,
    //  which the area vector points into.
    scalar shareOfFarSide(const FaceMesh::Side& side) const
    {
        return scalar(1 - side.isNeighbour()) - pressureWeight()[side.face()];
    }

    //- Whether the two weights differ on any rank. Collective.
    bool weightsDiffer() const
    {
        return hasCellForce_ && returnReduce(!edges_.empty(), orOp<bool>());
    }

    //- The cells and ghosts on either side of the edge of a zone, where the pressure has a kink
    const labelUList& kinked() const { return kinked_; }

    //- Face values of V/a_P: linear, but with the resistances in series at such an edge
    void interpolateRAU(const scalarField& rAU, scalarField& onFaces) const;

private:
    scalar rAUThrough(label face, label cell, scalar rAU) const;

    const FaceMesh& faces_;
    bool hasCellForce_ = false;
    bool hasFaceForce_ = false;
    scalarField drag_;
    vectorField excessDrag_;
    vectorField inCells_;
    scalarField rise_;
    scalarField facePressureShift_;
    scalarField pressureWeight_;
    scalarField velocityWeight_;

    //- The faces within porous zones or on their boundaries, and those at their edges
    DynamicList<label> porous_;
    DynamicList<label> edges_;
    DynamicList<label> kinked_;
};

} // namespace collocated
} // namespace Foam
