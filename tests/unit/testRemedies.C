// SPDX-License-Identifier: GPL-3.0-or-later

#include "Fallback.H"
#include "SmallCase.H"

namespace test
{
scalar steadied(const LimiterRelaxation& limiterRelaxation, const scalar value,
                LimiterRelaxation::Memory& memory)
{
    scalarField values(1, value);
    steadying.apply(values, memory);
    return values[0];
}

TEST_CASE("a switch that has no side to rest on closes in on the value between")
{
    LimiterRelaxation steadying;
    REQUIRE(steadying.tighten(0));
    LimiterRelaxation::Memory memory;
    scalar value = 0;
    for (int i = 0; i < 300; ++i)
    {
        value = steadied(steadying, value < 0.37 ? 1 : 0, memory);
    }
    CHECK(value == Approx(0.37).margin(1e-9));
}

TEST_CASE("the limiters of a flow that really moves are left alone")
{
    CHECK_FALSE(LimiterRelaxation().tighten(0.1));
}

TEST_CASE("steadying ends when the residual outgrows what it began with")
{
    LimiterRelaxation steadying;
    steadying.releaseIfHarmful(1);
    for (int i = 0; i < 200; ++i)
    {
        CHECK_FALSE(steadying.releaseIfHarmful(1e-3));
    }
    REQUIRE(steadying.tighten(0));
    for (const scalar harmless : {2e-3, 1e-8, 1e-4})
    {
        CHECK_FALSE(steadying.releaseIfHarmful(harmless));
    }
    CHECK(steadying.releaseIfHarmful(1e-2));
    CHECK_FALSE(steadying.active());
}

TEST_CASE("a run that begins again has no coefficient of the one that blew up")
{
    SmallCase small(grid(2, 2));
    Flow& flow = small.load();
    const StartingState start(flow);
    LimiterRelaxation::Memory memory;
    REQUIRE(flow.limiterRelaxation().tighten(0));
    steadied(flow.limiterRelaxation(), 1e30, memory);

    start.restore();
    CHECK_FALSE(flow.limiterRelaxation().active());
    REQUIRE(flow.limiterRelaxation().tighten(0));
    CHECK(steadied(flow.limiterRelaxation(), 0.5, memory) == 0.5);
}

//- Each iterate is marked by p, which holds its residual. Gives the one that SIMPLE goes on from;
//  0 is the start.
scalar stateAfterFailures(const std::vector<std::vector<scalar>>& residualsBeforeEach)
{
    SmallCase small(grid(2, 2));
    Flow& flow = small.load();
    const StartingState start(flow);
    Fallback fallback(flow.mesh, start, true);
    for (const std::vector<scalar>& residuals : residualsBeforeEach)
    {
        for (const scalar residual : residuals)
        {
            flow.p.primitiveFieldRef() = residual;
            fallback.noteResidual(residual);
        }
        fallback.keepProgress();
    }
    fallback.prepare();
    return flow.p[0];
}

TEST_CASE("failed coupled steps are dropped only as far as they led nowhere")
{
    CHECK(stateAfterFailures({{1, 2, 3}}) == 0);
    CHECK(stateAfterFailures({{1, 2, 0.1}}) == 0.1);
    CHECK(stateAfterFailures({{1, 2, 0.1}, {3}}) == 0);
    CHECK(stateAfterFailures({{1, 2, 1e-5}, {1e-2, 3}}) == 1e-5);
}
} // namespace test
