// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "pointwise.H"

namespace Foam
{
namespace collocated
{

//- Shih, Liou, Shabbir, Yang and Zhu 1995, Comput. Fluids 24, 227
class RealizableKEpsilon
{
public:
    struct Frozen : FrozenShear
    {
        Lanes strainRate;

        //- A_s U*, in Cmu = 1/(A_0 + A_s U* k/epsilon)
        Lanes deformation;
    };

    ModelTraits traits() const { return {{"k", "epsilon"}, false, false, 0, 0}; }

    explicit RealizableKEpsilon(Coefficients& given)
        : A0_(given["A0"]),
          C2_(given["C2"]), diffusivityByNut_{1 / given["sigmak"], 1 / given["sigmaEps"]}
    {
    }

    void freeze(const Point& at, Frozen& here, const int lane) const
    {
        const symmTensor S = dev(symm(at.gradU));
        const scalar strainRate = std::sqrt(2 * magSqr(S));
        // The trace of S^3 is 3 det S, as S has none
        const scalar cosine = std::sqrt(48.0) * 3 * det(S) / (pow3(strainRate) + SMALL);
        const scalar angle = std::acos(min(max(cosine, scalar(-1)), scalar(1))) / 3;
        here.strainRate.set(lane, strainRate);
        here.deformation.set(lane,
                             std::cos(angle) * std::sqrt(6 * (magSqr(S) + magSqr(skew(at.gradU)))));
    }

    Dual nut(const Dual& k, const Dual& epsilon, const Frozen& here) const
    {
        return k * k / (A0_ * epsilon + here.deformation * k);
    }

    Diffusivities diffusivities(const Lanes&, const Lanes& nut, const Frozen& here) const
    {
        return {here.nu + nut * diffusivityByNut_[0], here.nu + nut * diffusivityByNut_[1]};
    }

    Rates rates(const State& now, const Frozen& here) const
    {
        const Dual& epsilon = now.scale;
        const Dual S = here.strainRate * now.strain;
        const Dual C1 = larger(S * now.k / (5 * epsilon + S * now.k), Lanes(0.43));
        const Dual frequency = epsilon / (now.k + root(here.nu * epsilon));
        return {now.production - epsilon, epsilon * (C1 * S - C2_ * frequency),
                epsilon.value / now.k.value};
    }

private:
    scalar A0_;
    scalar C2_;
    Pair diffusivityByNut_;
};

} // namespace collocated
} // namespace Foam
