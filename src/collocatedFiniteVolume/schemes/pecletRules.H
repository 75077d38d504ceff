// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "scalar.H"
#include "word.H"

#include <cmath>

namespace Foam
{
namespace collocated
{

//- Schemes whose neighbour coefficient is D A(|Pe|) + max(-F, 0), with Pe = F/D
//  (Patankar 1980, Numerical Heat Transfer and Fluid Flow, table 5.2)
enum class PecletRule
{
    hybrid,
    powerLaw,
    exponential
};

inline bool findPecletRule(const word& name, PecletRule& rule)
{
    rule = name == "powerLaw"      ? PecletRule::powerLaw
           : name == "exponential" ? PecletRule::exponential
                                   : PecletRule::hybrid;
    return rule != PecletRule::hybrid || name == "hybrid";
}

//- The weight (1 - A)/|Pe| of the downwind cell, which turns an ordinary Laplacian's D into D A.
//    hybrid       A = max(0, 1 - linearWeight |Pe|)
//    power law    A = max(0, 1 - |Pe|/10)^5
//    exponential  A = |Pe|/(exp|Pe| - 1)
inline scalar downwindWeight(const PecletRule rule, const scalar D, const scalar magF,
                             const scalar linearWeight)
{
    if (rule == PecletRule::hybrid)
    {
        return linearWeight * magF <= D ? linearWeight : D / magF;
    }

    const scalar noDiffusionAbove = rule == PecletRule::powerLaw ? 10 : 40;
    if (magF >= noDiffusionAbove * D)
    {
        return magF > 0 ? D / magF : 0.5;
    }

    const scalar Pe = magF / D;
    if (rule == PecletRule::powerLaw)
    {
        const scalar x = 1 - 0.1 * Pe;
        return 0.1 * (1 + x * (1 + x * (1 + x * (1 + x))));
    }
    // The two terms cancel at a small Peclet number
    return Pe < 0.01 ? 0.5 - Pe / 12 + Pe * Pe * Pe / 720 : 1 / Pe - 1 / std::expm1(Pe);
}

//- D A(|Pe|): what is left of the conductance
inline scalar keptDiffusion(const PecletRule rule, const scalar D, const scalar magF,
                            const scalar linearWeight)
{
    const scalar weight =
        rule == PecletRule::hybrid ? linearWeight : downwindWeight(rule, D, magF, linearWeight);
    return std::max(D - weight * magF, scalar(0));
}

} // namespace collocated
} // namespace Foam
