// SPDX-License-Identifier: GPL-3.0-or-later

#include "Anderson.H"
#include "ErrorEstimator.H"
#include "SmallCase.H"
#include "variation.H"

namespace test
{
//- One plus an error that shrinks by `rate`, and turns by `angle`, in every iteration
scalarField iterate(const label k, const scalar rate, const scalar angle)
{
    scalarField values(1000);
    forAll(values, i)
    {
        values[i] = 1 + std::pow(rate, k) * std::sin(i + angle * k);
    }
    return values;
}

TEST_CASE("the error estimate follows a smooth and an oscillating approach")
{
    const scalar rate = GENERATE(0.9, 0.99);
    const scalar angle = GENERATE(0.0, 0.3, 3.0);
    FieldHistory estimate;
    label k = 0;
    for (; estimateError(estimate) > 1e-4; ++k)
    {
        REQUIRE(k < 5000);
        estimate.record(iterate(k, rate, angle), std::pow(rate, k));
    }
    const scalar error = std::pow(rate, k - 1) / std::sqrt(2.0);
    CHECK(error < 2e-4);
    CHECK(error > 3e-6);
}

TEST_CASE("updates that vanish while the residual stays are not convergence")
{
    FieldHistory estimate;
    for (label k = 0; k < 300; ++k)
    {
        estimate.record(iterate(k, 0.5, 0), 0.01);
        CHECK(estimateError(estimate) > 1);
    }
}

TEST_CASE("a limit cycle is told from eddies that leave the domain, and from a drift")
{
    const auto isCycle = [](const scalar angle, const scalar drift, const scalar flowThrough)
    {
        FieldHistory estimate;
        for (label k = 0; k < 400; ++k)
        {
            estimate.record(scalarField(iterate(k, 1, angle) + drift * k), 0.01);
        }
        return estimate.isLimitCycle(flowThrough);
    };
    CHECK(isCycle(3, 0, 1000));
    CHECK(isCycle(0.25, 0, 50));
    CHECK_FALSE(isCycle(0.25, 0, 1000));
    CHECK_FALSE(isCycle(3, 0.02, 50));
}

TEST_CASE("a steady oscillation is a plateau")
{
    FieldHistory estimate;
    for (label k = 0; k < 200; ++k)
    {
        estimate.record(iterate(k, 1, 0.3), 0.01);
    }
    CHECK(estimate.plateau());
}

TEST_CASE("Anderson acceleration ends a linear iteration of three modes in a few steps")
{
    const Float4 rate{0.99, 0.9, -0.95, 0};
    Float4 error{1, 1, 1, 0};
    Anderson anderson(4);
    for (int k = 0; k < 12; ++k)
    {
        Anderson::Step step;
        step.flow = {(rate - 1) * error};
        anderson.accelerate(step);
        error += step.flow[0];
    }
    CHECK(laneSum(laneMag(error)) < 1e-2);
}

TEST_CASE("Anderson acceleration minimises a scalar too, and mixes the other parts alike")
{
    float error = 1;
    float flux = 0;
    Anderson anderson(2);
    for (int k = 0; k < 3; ++k)
    {
        Anderson::Step step;
        step.transported = {-0.01F * error};
        step.flux = {2 * step.transported[0]};
        anderson.accelerate(step);
        error += step.transported[0];
        flux += step.flux[0];
    }
    CHECK(mag(error) < 1e-2);
    CHECK(flux == Approx(2 * (error - 1)));
}
TEST_CASE("the variation of a scalar does not depend on its level, down to a floor")
{
    // The values are the datum plus 1 and plus 3
    for (const scalar datum : {0.0, 300.0})
    {
        CHECK(Variation(datum, 4, 10, 2).scale() == Approx(std::sqrt(2.0)));
    }
    const Variation uniform(300, 0, 0, 4);
    CHECK(uniform.scale() == Approx(600e-9));
    CHECK(uniform.noise() < 1e-4 * uniform.scale());
}

} // namespace test
