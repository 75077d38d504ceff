// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FlowBoundary.H"
#include "GaugePressure.H"
#include "PressureLag.H"

namespace Foam
{
namespace collocated
{

//- The cell gradient of the pressure, as momentum and as the face flux see it
class PressureGradient
{
public:
    explicit PressureGradient(const FaceMesh& faces) : faces_(faces) {}

    //- Whether the case's scheme is Gauss linear
    static bool isByGauss(const volScalarField& p);

    //- Finds how far the case's scheme is from Gauss's formula. Call it before each update, while p
    //  has the boundary values that momentum is to see.
    void findDeparture(volScalarField& p, const GaugePressure& gauge);

    void update(volScalarField& p, const GaugePressure& gauge, const FlowBoundary& boundary,
                const PressureLag& lag, const BodyForce& force);

    //- The gauge pressure in cells and ghosts
    const scalarField& values() const { return values_; }

    //- By the case's scheme; -V times it is the pressure force on the cell
    const vectorField& inMomentum() const { return byScheme_.empty() ? gauss_ : byScheme_; }

    //- grad p - f in cells and coupled ghosts. With Gauss linear it is corrected, to be exact for a
    //  linear pressure on any mesh.
    const vectorField& unbalanced() const { return unbalanced_.empty() ? gauss_ : unbalanced_; }

private:
    void addForceShift(const BodyForce& force);
    void findSkewness(const volScalarField& p);

    const FaceMesh& faces_;
    scalarField values_;
    vectorField gauss_;
    vectorField byScheme_;
    vectorField unbalanced_;

    //- The inverse of what Gauss's formula makes of a linear field; empty where that is exact
    tensorField deskew_;
    bool skewnessKnown_ = false;
};

} // namespace collocated
} // namespace Foam
