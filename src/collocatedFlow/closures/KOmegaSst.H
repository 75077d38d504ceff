// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "pointwise.H"

namespace Foam
{
namespace collocated
{

//- Menter, Kuntz and Langtry 2003, Turbul. Heat Mass Transf. 4, 625, with the options that OpenFOAM
//  has: F3 for rough walls (Hellsten 1998) and decay control (Spalart and Rumsey 2007)
class KOmegaSst
{
public:
    struct Frozen : FrozenShear
    {
        Lanes F1;

        //- b1 F2 S/a1, the least omega that nut goes by
        Lanes leastOmega;

        //- The cross diffusion, as gain/omega - loss omega
        Lanes crossGain;
        Lanes crossLoss;
    };

    ModelTraits traits() const { return {{"k", "omega"}, true, true, 0, 0}; }

    explicit KOmegaSst(Coefficients& given)
        : inner_(given, "1"), outer_(given, "2"), betaStar_(given["betaStar"]),
          b1ByA1_(given["b1"] / given["a1"]), c1_(given["c1"]), rough_(given.isOn("F3"))
    {
        if (given.isOn("decayControl"))
        {
            ambient_ = Pair{given["kInf"], given["omegaInf"]};
        }
    }

    void freeze(const Point& at, Frozen& here, const int lane) const
    {
        const scalar k = at.x[0];
        const scalar omega = at.x[1];
        const scalar y = at.wallDistance;
        const scalar byOmegaY = 1 / (omega * y);
        const scalar eddy = std::sqrt(k) * byOmegaY / betaStar_;
        const scalar viscous = at.nu * byOmegaY / y;
        const scalar cross = 2 * outer_.alpha[1] * (at.gradFirst & at.gradSecond) * y * byOmegaY;
        const scalar edge = 4 * outer_.alpha[1] * k / (max(cross, scalar(1e-10)) * sqr(y));

        const scalar F1 = saturation(pow4(min(max(eddy, 500 * viscous), edge)));
        const scalar F2 = saturation(sqr(max(2 * eddy, 500 * viscous)));
        const scalar F3 = rough_ ? 1 - saturation(pow4(150 * viscous)) : 1;
        here.F1.set(lane, F1);
        here.leastOmega.set(lane, b1ByA1_ * F2 * F3 * std::sqrt(2 * magSqr(symm(at.gradU))));
        here.crossGain.set(lane, (1 - F1) * max(cross, scalar(0)) * omega);
        here.crossLoss.set(lane, (1 - F1) * max(-cross, scalar(0)) * y * byOmegaY);
    }

    Dual nut(const Dual& k, const Dual& omega, const Frozen& here) const
    {
        return k / larger(omega, here.leastOmega);
    }

    Diffusivities diffusivities(const Lanes&, const Lanes& nut, const Frozen& here) const
    {
        const Pair change = inner_.alpha - outer_.alpha;
        return {here.nu + nut * (outer_.alpha[0] + here.F1 * change[0]),
                here.nu + nut * (outer_.alpha[1] + here.F1 * change[1])};
    }

    Rates rates(const State& now, const Frozen& here) const
    {
        const Dual& omega = now.scale;
        const Lanes gamma = outer_.gamma + here.F1 * (inner_.gamma - outer_.gamma);
        const Lanes beta = outer_.beta + here.F1 * (inner_.beta - outer_.beta);
        const Dual frequency = betaStar_ * omega;
        const Dual shear = smaller(here.productionByNut * now.strain * now.strain,
                                   c1_ * frequency * larger(omega, here.leastOmega));
        const Dual dissipation = frequency * now.k;
        return {betaStar_ * ambient_[0] * ambient_[1] + smaller(now.production, c1_ * dissipation)
                    - dissipation,
                beta * sqr(ambient_[1]) + gamma * shear + here.crossGain / omega
                    - (here.crossLoss + beta * omega) * omega,
                frequency.value};
    }

private:
    //- The coefficients that F1 blends
    struct Layer
    {
        Layer(Coefficients& given, const word& number)
            : alpha{given["alphaK" + number], given["alphaOmega" + number]},
              gamma(given["gamma" + number]), beta(given["beta" + number])
        {
        }

        Pair alpha;
        scalar gamma;
        scalar beta;
    };

    //- tanh of a positive number, which most cells have far to one end
    static scalar saturation(const scalar x)
    {
        return x > 18 ? 1 : x < 1e-4 ? x : 1 - 2 / (std::exp(2 * x) + 1);
    }

    Layer inner_;
    Layer outer_;
    scalar betaStar_;
    scalar b1ByA1_;
    scalar c1_;
    bool rough_;
    Pair ambient_{};
};

} // namespace collocated
} // namespace Foam
