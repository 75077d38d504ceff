// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "pointwise.H"

namespace Foam
{
namespace collocated
{

//- Spalart and Allmaras 1994, Rech. Aerosp. 1, 5, without the trip and f_t2, and with the modified
//  vorticity kept above Cs times the true one
class SpalartAllmaras
{
public:
    struct Frozen : FrozenShear
    {
        Lanes vorticity;

        //- 1/(kappa y)^2
        Lanes nearness;
    };

    ModelTraits traits() const { return {{"nuTilda"}, true, true, Cb2_, bySigma_}; }

    explicit SpalartAllmaras(Coefficients& given)
        : bySigma_(1 / given["sigmaNut"]), kappa_(given["kappa"]), Cb1_(given["Cb1"]),
          Cb2_(given["Cb2"]), Cw2_(given["Cw2"]), Cw3_(given["Cw3"]), Cv1_(given["Cv1"]),
          Cs_(given["Cs"])
    {
    }

    void freeze(const Point& at, Frozen& here, const int lane) const
    {
        here.vorticity.set(lane, std::sqrt(2 * magSqr(skew(at.gradU))));
        here.nearness.set(lane, 1 / sqr(kappa_ * at.wallDistance));
    }

    Dual nut(const Dual& nuTilda, const Dual&, const Frozen& here) const
    {
        const Dual cube = nuTilda * nuTilda * nuTilda;
        const Lanes halfway = Cv1_ * here.nu;
        return nuTilda * cube / (halfway * halfway * halfway + cube);
    }

    Diffusivities diffusivities(const Lanes& nuTilda, const Lanes&, const Frozen& here) const
    {
        return {bySigma_ * (here.nu + nuTilda), here.nu};
    }

    Rates rates(const State& now, const Frozen& here) const
    {
        const Dual& nuTilda = now.k;
        const Dual fv2 = 1 - nuTilda / (here.nu + nut(nuTilda, now.scale, here));
        const Dual vorticity = here.vorticity * now.strain;
        const Dual nearWall = here.nearness * nuTilda;
        const Dual S = larger(vorticity + fv2 * nearWall, Cs_ * vorticity);
        const scalar Cw1KappaSquared = Cb1_ + (1 + Cb2_) * bySigma_ * sqr(kappa_);
        const Dual r = smaller(nearWall / larger(S, Lanes(SMALL)), Lanes(10));
        const Dual destruction = Cw1KappaSquared * fw(r) * nearWall;
        return {(Cb1_ * S - destruction) * nuTilda, Lanes(0), destruction.value};
    }

private:
    static Dual sixth(const Dual& x)
    {
        const Dual cube = x * x * x;
        return cube * cube;
    }

    Dual fw(const Dual& r) const
    {
        const Dual g = r + Cw2_ * (sixth(r) - r);
        return g * inverseSixthRoot(1 / (1 + pow6(Cw3_)) * (pow6(Cw3_) + sixth(g)));
    }

    scalar bySigma_;
    scalar kappa_;
    scalar Cb1_;
    scalar Cb2_;
    scalar Cw2_;
    scalar Cw3_;
    scalar Cv1_;
    scalar Cs_;
};

} // namespace collocated
} // namespace Foam
