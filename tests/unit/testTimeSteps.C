// SPDX-License-Identifier: GPL-3.0-or-later

#include "SmallCase.H"
#include "StepIterations.H"
#include "StepSize.H"
#include "extrapolation.H"

namespace test
{

TEST_CASE("extrapolation over uneven steps is exact for a polynomial of its order")
{
    const ByLevel ages{{0.3, 0.5, 1.2}};
    const label order = GENERATE(0, 1, 2);
    const ByLevel weights = extrapolationWeights(order, ages);
    scalar predicted = 0;
    for (label level = 0; level <= highestTimeOrder; ++level)
    {
        predicted += weights[level] * std::pow(2 - ages[level], order);
    }
    CHECK(predicted == Approx(std::pow(2.0, order)));
}

TEST_CASE("the estimate of an uneven backward step is the step times its truncation error")
{
    // x = t^3, whose derivative is zero at the new time 0
    const ByLevel ages{{0.3, 0.5, 1.2}};
    const ByLevel weights = extrapolationWeights(2, ages);
    scalar distance = 0;
    for (label level = 0; level <= highestTimeOrder; ++level)
    {
        distance += weights[level] * pow3(ages[level]);
    }
    // The parabola through three levels has the slope -ages[0] ages[1] there
    CHECK(errorOverDistance(2, ages) * distance == Approx(ages[0] * ages[0] * ages[1]));
}

//- The iterations of a step whose updates start at `first`, and shrink by those rates
label iterate(StepIterations& iterations, const label timeIndex, const scalar first,
              const scalar firstRate, const scalar laterRate, const scalar timeError = 1e-4)
{
    iterations.beginStep(1, 31, timeIndex);
    scalar update = first;
    while (!iterations.finished() && !(iterations.count() > 0 && iterations.needsRemedy(true)))
    {
        iterations.beginIteration();
        iterations.record(update, timeError);
        update *= iterations.count() == 1 ? firstRate : laterRate;
    }
    return iterations.count();
}

TEST_CASE("a rate that has been measured lets one iteration be enough, until it is in doubt")
{
    StepIterations iterations;
    CHECK(iterate(iterations, 1, 7, 0.1, 0.3) == 3);
    CHECK(iterate(iterations, 2, 7, 0.1, 0.3) == 1);
    CHECK(iterate(iterations, 32, 7, 0.1, 0.3) == 3);
    CHECK(iterate(iterations, 33, 7, 0.1, 0.3) == 1);
    CHECK(iterate(iterations, 34, 7, 0.1, 0.3, 2e-4) == 3);
}

TEST_CASE("a step ends once the rest of a geometric series of updates is below what is allowed")
{
    StepIterations iterations;
    // After n updates 7 (1/2)^(n - 1) remain
    CHECK(iterate(iterations, 1, 7, 0.5, 0.5) == 4);
    CHECK(iterate(iterations, 2, 7, 0.5, 0.5) == 4);
    CHECK(iterations.converged());
}

TEST_CASE("a slow mode behind a quick first iteration, and growing updates, call for a remedy")
{
    StepIterations iterations;
    iterate(iterations, 1, 7, 0.1, GENERATE(0.94, 1.5));
    CHECK(iterations.needsRemedy(true));
}

TEST_CASE("updates that stay as they are end the step, unconverged")
{
    StepIterations iterations;
    CHECK(iterate(iterations, 1, 7, 1, 1) == 4);
    CHECK_FALSE(iterations.converged());
}

TEST_CASE("the step settles where its error is within the tolerance")
{
    const label order = GENERATE(1, 2);
    StepSize size(GENERATE(1e-3, 10.0));
    const auto excess = [&]() { return std::pow(size.wanted() / 0.1, order + 1); };
    for (label step = 0; step < 12; ++step)
    {
        const scalar taken = size.wanted();
        size.followError(taken, excess(), order);
        CHECK(size.wanted() <= 2 * taken);
    }
    CHECK(excess() == Approx(0.7));
}

TEST_CASE("equal steps fill the time that is left, and round-off adds none")
{
    CHECK(fitStep(0.3, 1) == Approx(0.25));
    CHECK(fitStep(0.1, 0.1 + 0.2) == Approx(0.1));
    CHECK(fitStep(5, 1) == Approx(1));
}

} // namespace test
