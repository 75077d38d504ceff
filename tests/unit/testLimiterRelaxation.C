// SPDX-License-Identifier: GPL-3.0-or-later

#include "SmallCase.H"

namespace test
{
scalar relaxed(const LimiterRelaxation& relaxation, const scalar value,
               LimiterRelaxation::Memory& memory)
{
    scalarField values(1, value);
    relaxation.apply(values, memory);
    return values[0];
}

TEST_CASE("a switch with no stable side is frozen between its values, and that is reported")
{
    LimiterRelaxation relaxation;
    relaxation.setFactor(0.25);
    LimiterRelaxation::Memory memory;
    scalar value = 0;
    for (int i = 0; i < 300; ++i)
    {
        relaxation.resetDeparture();
        value = relaxed(relaxation, value < 0.37 ? 1 : 0, memory);
    }
    CHECK(value == Approx(0.37).margin(1e-9));
    CHECK(relaxation.largestDeparture() > 0.5);
}

TEST_CASE("a limiter that settles takes its own value")
{
    LimiterRelaxation relaxation;
    relaxation.setFactor(0.25);
    LimiterRelaxation::Memory memory;
    relaxed(relaxation, 0, memory);
    CHECK(relaxed(relaxation, 0.2, memory) == exactly(0.05));
    for (int i = 0; i < 150; ++i)
    {
        relaxed(relaxation, 0.2, memory);
    }
    relaxation.resetDeparture();
    CHECK(relaxed(relaxation, 0.2, memory) == exactly(0.2));
    CHECK(relaxation.largestDeparture() < 1e-12);
}

TEST_CASE("limiters that were released keep no value from before")
{
    LimiterRelaxation relaxation;
    LimiterRelaxation::Memory memory;
    relaxation.setFactor(0.25);
    relaxed(relaxation, 1e30, memory);
    relaxation.setFactor(1);
    relaxation.setFactor(0.25);
    CHECK(relaxed(relaxation, 0.5, memory) == 0.5);
}
} // namespace test
