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
        using FrozenShear::FrozenShear;

        scalar vorticity = 0;

        //- 1/(kappa y)^2
        scalar nearness = 0;
    };

    ModelTraits traits() const { return {{"nuTilda"}, true, true, Cb2_, bySigma_}; }

    explicit SpalartAllmaras(const dictionary& given)
        : bySigma_(1 / coefficient(given, "sigmaNut")), kappa_(coefficient(given, "kappa")),
          Cb1_(coefficient(given, "Cb1")), Cb2_(coefficient(given, "Cb2")),
          Cw2_(coefficient(given, "Cw2")), Cw3_(coefficient(given, "Cw3")),
          Cv1_(coefficient(given, "Cv1")), Cs_(coefficient(given, "Cs"))
    {
    }

    Frozen freeze(const Point& at) const
    {
        Frozen here(at);
        here.vorticity = std::sqrt(2 * magSqr(skew(at.gradU)));
        here.nearness = 1 / sqr(kappa_ * at.wallDistance);
        return here;
    }

    Dual nut(const Dual& nuTilda, const Dual&, const Frozen& here) const
    {
        const Dual cube = nuTilda * nuTilda * nuTilda;
        return nuTilda * cube / (pow3(Cv1_ * here.nu) + cube);
    }

    Pair diffusivity(const Pair x, scalar, const Frozen& here) const
    {
        return Pair{bySigma_ * (here.nu + x[0]), here.nu};
    }

    Rates rates(const State& now, const Frozen& here) const
    {
        const Dual& nuTilda = now.k;
        const Dual fv2 = 1 - nuTilda / (here.nu + nut(nuTilda, 0, here));
        const Dual vorticity = here.vorticity * now.strain;
        const Dual nearWall = here.nearness * nuTilda;
        const Dual S = larger(vorticity + fv2 * nearWall, Cs_ * vorticity);
        const scalar Cw1KappaSquared = Cb1_ + (1 + Cb2_) * bySigma_ * sqr(kappa_);
        const Dual r = nearWall / larger(S, SMALL);
        const Dual destruction =
            Cw1KappaSquared * (r.value < largestR ? fw(r) : Dual(largestFw_)) * nearWall;
        return {(Cb1_ * S - destruction) * nuTilda, 0, destruction.value};
    }

private:
    static constexpr scalar largestR = 10;

    static Dual sixth(const Dual& x)
    {
        const Dual cube = x * x * x;
        return cube * cube;
    }

    Dual fw(const Dual& r) const
    {
        const Dual g = r + Cw2_ * (sixth(r) - r);
        return g * power((1 + pow6(Cw3_)) / (pow6(Cw3_) + sixth(g)), 1.0 / 6);
    }

    scalar bySigma_;
    scalar kappa_;
    scalar Cb1_;
    scalar Cb2_;
    scalar Cw2_;
    scalar Cw3_;
    scalar Cv1_;
    scalar Cs_;

    //- Most cells are so far from a wall that they have it
    scalar largestFw_ = fw(largestR).value;
};

} // namespace collocated
} // namespace Foam
