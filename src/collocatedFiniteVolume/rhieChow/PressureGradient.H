// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FlowBoundary.H"
#include "GaugePressure.H"
#include "PressureLag.H"
#include "SkewCorrection.H"

namespace Foam
{
namespace collocated
{

//- The cell gradient of the pressure, as momentum and as the face flux see it
class PressureGradient
{
public:
    PressureGradient(const FaceMesh& faces, FlowBoundary& boundary, const BodyForce& force)
        : faces_(faces), boundary_(boundary), force_(force), lag_(faces), skew_(faces)
    {
    }

    //- Whether the gradient is the sum over linear face values, with or without their skew
    //  correction
    bool isByGauss(const volScalarField& p) const;

    //- Updates the boundary conditions of p, and finds the gradient. With `lagged`, it takes the
    //  boundary values as they stood, and leaves their update in lag().
    void update(const volVectorField& U, volScalarField& p, bool lagged = false);

    //- d(U . S)/dt on each physical face. Where the flux is prescribed and p has no slope of its
    //  own, p takes the slope that drives this acceleration.
    void setBoundaryAcceleration(scalarField&& acceleration)
    {
        acceleration_.transfer(acceleration);
    }

    SkewShares& skewShares() { return skewShares_; }
    const SkewShares& skewShares() const { return skewShares_; }

    GaugePressure& gauge() { return gauge_; }
    const PressureLag& lag() const { return lag_; }

    //- The gauge pressure in cells and ghosts
    const scalarField& values() const { return values_; }

    //- By the case's scheme; -V times it is the pressure force on the cell
    const vectorField& inMomentum() const { return byScheme_.empty() ? gauss_ : byScheme_; }

    //- grad p - f in cells and coupled ghosts. With Gauss linear it is corrected, to be exact for a
    //  linear pressure on any mesh.
    const vectorField& unbalanced() const { return unbalanced_.empty() ? gauss_ : unbalanced_; }

private:
    //- How far the case's scheme is from Gauss's formula
    void findDeparture(volScalarField& p);
    void correctSkew(const volScalarField& p);
    void findUnbalanced(const volScalarField& p);
    void findGradients(volScalarField& p);
    void addForceShift();

    const FaceMesh& faces_;
    FlowBoundary& boundary_;
    const BodyForce& force_;
    GaugePressure gauge_;
    PressureLag lag_;
    const SkewCorrection<scalar> skew_;
    SkewShares skewShares_{faces_};

    scalarField acceleration_;
    scalarField values_;
    vectorField gauss_;
    vectorField byScheme_;
    vectorField unbalanced_;
};

} // namespace collocated
} // namespace Foam
