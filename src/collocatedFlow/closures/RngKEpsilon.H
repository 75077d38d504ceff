// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "KEpsilon.H"

namespace Foam
{
namespace collocated
{

//- Yakhot, Orszag, Thangam, Gatski and Speziale 1992, Phys. Fluids A 4, 1510. It is the standard
//  model with C1 - R(eta) for C1, where eta = S k/epsilon.
class RngKEpsilon : public KEpsilon
{
public:
    explicit RngKEpsilon(Coefficients& given)
        : KEpsilon(given), byEta0_(1 / given["eta0"]), beta_(given["beta"])
    {
    }

    Rates rates(const State& now, const Frozen& here) const
    {
        const Dual frequency = now.scale / now.k;
        const Lanes strainRate = root(larger(here.productionByNut, -here.productionByNut));
        const Dual eta = strainRate * now.strain / frequency;
        const Dual R = eta * (1 - byEta0_ * eta) / (1 + beta_ * eta * eta * eta);
        Rates standard = KEpsilon::rates(now, here);
        standard.second = standard.second - R * frequency * now.production;
        return standard;
    }

private:
    scalar byEta0_;
    scalar beta_;
};

} // namespace collocated
} // namespace Foam
