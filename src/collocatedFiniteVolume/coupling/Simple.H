// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Coupling.H"
#include "FlowEquations.H"
#include "Relaxation.H"

namespace Foam
{
namespace collocated
{

//- SIMPLE (Patankar and Spalding 1972) and SIMPLEC (van Doormaal and Raithby 1984)
class Simple : public Coupling
{
public:
    Simple(FlowEquations& equations, const Relaxation& relaxation)
        : equations_(equations), flow_(equations.flow), faces_(equations.faces),
          momentum_(equations.momentum), relaxation_(relaxation)
    {
    }

    void iterate() override;
    bool isRelaxed() const override { return true; }

    void correctTurbulence() override { flow_.correctTurbulence(); }

private:
    using Factors = Relaxation::Factors;

    bool isImpulse() const;
    scalar pressureShare(const Factors& factors) const;
    void predictVelocity(const Factors& factors);
    void findMobility(bool consistent);
    void solvePressureCorrection();
    void correctVelocity();
    void releaseMomentumStorage();
    void releasePressureStorage();

    FlowEquations& equations_;
    Flow& flow_;
    const FaceMesh& faces_;
    Momentum& momentum_;
    const Relaxation& relaxation_;

    //- The velocity that a unit of -grad p' brings, in cells and on faces
    scalarField mobility_;
    scalarField faceMobility_;
    scalarField pPrime_;
    vectorField uPrime_;
};

} // namespace collocated
} // namespace Foam
