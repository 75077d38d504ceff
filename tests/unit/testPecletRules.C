// SPDX-License-Identifier: GPL-3.0-or-later

#include "SmallCase.H"
#include "pecletRules.H"

namespace test
{
TEST_CASE("A(|Pe|) is Patankar's")
{
    for (const scalar Pe : {1e-6, 0.009, 0.011, 0.5, 1.9, 2.1, 9.0, 11.0, 39.0, 41.0})
    {
        CHECK(keptDiffusion(PecletRule::hybrid, 1, Pe, 0.5) == exactly(max(0.0, 1 - Pe / 2)));
        CHECK(keptDiffusion(PecletRule::powerLaw, 1, Pe, 0.5)
              == exactly(std::pow(max(0.0, 1 - Pe / 10), 5)));
        CHECK(keptDiffusion(PecletRule::exponential, 1, Pe, 0.5) == exactly(Pe / std::expm1(Pe)));
    }
}

TEST_CASE("every rule is safe at Peclet 0, at 1e12 and with no diffusion")
{
    for (const PecletRule rule :
         {PecletRule::hybrid, PecletRule::powerLaw, PecletRule::exponential})
    {
        CHECK(downwindWeight(rule, 1, 0, 0.5) == exactly(0.5));
        CHECK(downwindWeight(rule, 0, 0, 0.5) == exactly(0.5));
        CHECK(downwindWeight(rule, 1, 1e12, 0.5) == Approx(1e-12));
        CHECK(downwindWeight(rule, 0, 1, 0.5) == 0);
        CHECK(keptDiffusion(rule, 1, 1e12, 0.5) == exactly(0));
    }
}
} // namespace test
