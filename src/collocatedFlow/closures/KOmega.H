// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "pointwise.H"

namespace Foam
{
namespace collocated
{

//- Wilcox 1998, Turbulence Modeling for CFD, 2nd edition, with constant beta and betaStar
class KOmega
{
public:
    using Frozen = FrozenShear;

    ModelTraits traits() const { return {{"k", "omega"}, false, false, 0, 0}; }

    explicit KOmega(Coefficients& given)
        : betaStar_(given["betaStar"]), beta_(given["beta"]),
          gamma_(given["gamma"]), diffusivityByNut_{given["alphaK"], given["alphaOmega"]}
    {
    }

    void freeze(const Point&, Frozen&, int) const {}

    Dual nut(const Dual& k, const Dual& omega, const Frozen&) const { return k / omega; }

    Diffusivities diffusivities(const Lanes&, const Lanes& nut, const Frozen& here) const
    {
        return {here.nu + nut * diffusivityByNut_[0], here.nu + nut * diffusivityByNut_[1]};
    }

    Rates rates(const State& now, const Frozen& here) const
    {
        const Dual& omega = now.scale;
        const Dual frequency = betaStar_ * omega;
        const Dual shear = here.productionByNut * now.strain * now.strain;
        return {now.production - frequency * now.k, gamma_ * shear - beta_ * omega * omega,
                frequency.value};
    }

private:
    scalar betaStar_;
    scalar beta_;
    scalar gamma_;
    Pair diffusivityByNut_;
};

} // namespace collocated
} // namespace Foam
