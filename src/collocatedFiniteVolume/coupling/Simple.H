// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Coupling.H"
#include "FlowEquations.H"

#include <functional>

namespace Foam
{
namespace collocated
{

//- SIMPLE (Patankar and Spalding 1972) and SIMPLEC (van Doormaal and Raithby 1984)
class Simple : public Coupling
{
public:
    struct Factors
    {
        scalar velocity;
        scalar pressure;
        bool consistent;
    };

    //- Asked in every iteration, as the case may be edited
    using FactorSource = std::function<Factors(const fvMesh&)>;

    static Factors factorsOfCase(const fvMesh& mesh);

    Simple(FlowEquations& equations, FactorSource factors)
        : equations_(equations), flow_(equations.flow), faces_(equations.faces),
          momentum_(equations.momentum), factors_(std::move(factors))
    {
    }

    void iterate() override;

    void correctTurbulence() override { flow_.correctTurbulence(); }

private:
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
    const FactorSource factors_;

    //- The velocity that a unit of -grad p' brings, in cells and on faces
    scalarField mobility_;
    scalarField faceMobility_;
    scalarField pPrime_;
    vectorField uPrime_;
};

} // namespace collocated
} // namespace Foam
