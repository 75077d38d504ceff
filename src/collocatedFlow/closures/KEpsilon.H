// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "pointwise.H"

namespace Foam
{
namespace collocated
{

//- Launder and Spalding 1974, Comput. Methods Appl. Mech. Eng. 3, 269
class KEpsilon
{
public:
    using Frozen = FrozenShear;

    ModelTraits traits() const { return {{"k", "epsilon"}, false, false, 0, 0}; }

    explicit KEpsilon(Coefficients& given)
        : Cmu_(given["Cmu"]), C1_(given["C1"]),
          C2_(given["C2"]), diffusivityByNut_{1 / given["sigmak"], 1 / given["sigmaEps"]}
    {
    }

    void freeze(const Point&, Frozen&, int) const {}

    Dual nut(const Dual& k, const Dual& epsilon, const Frozen&) const
    {
        return Cmu_ * k * k / epsilon;
    }

    Diffusivities diffusivities(const Lanes&, const Lanes& nut, const Frozen& here) const
    {
        return {here.nu + nut * diffusivityByNut_[0], here.nu + nut * diffusivityByNut_[1]};
    }

    Rates rates(const State& now, const Frozen&) const
    {
        const Dual& epsilon = now.scale;
        const Dual frequency = epsilon / now.k;
        return {now.production - epsilon, frequency * (C1_ * now.production - C2_ * epsilon),
                frequency.value};
    }

private:
    scalar Cmu_;
    scalar C1_;
    scalar C2_;
    Pair diffusivityByNut_;
};

} // namespace collocated
} // namespace Foam
