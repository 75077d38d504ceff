// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "PressureGradient.H"

namespace Foam
{
namespace collocated
{

//- The face flux of Rhie and Chow (1983, AIAA J. 21, 1525):
//      phi = U_f . S - d_f (|S| snGrad p - (grad p)_f . S)
//  The second term, the damping, ties neighbouring pressures together.
class RhieChow
{
public:
    RhieChow(const FaceMesh& faces, const FlowBoundary& boundary, const BodyForce& force,
             const SkewCorrection<vector>& velocitySkew, const SkewShares& skewShares)
        : faces_(faces), boundary_(boundary), force_(force), skew_(velocitySkew),
          skewShares_(skewShares)
    {
    }

    //- U_f . S
    void interpolate(const volVectorField& U, scalarField& flux) const;

    //- What the skew correction adds to that; empty if there is none
    scalarField skewCorrection(const volVectorField& U) const;

    //- The damping term, for d_f = rAUf. It is zero where the flux is prescribed.
    void damping(const PressureGradient& pressure, const scalarField& rAUf,
                 scalarField& flux) const;

private:
    const FaceMesh& faces_;
    const FlowBoundary& boundary_;
    const BodyForce& force_;
    const SkewCorrection<vector>& skew_;
    const SkewShares& skewShares_;
};

} // namespace collocated
} // namespace Foam
