// SPDX-License-Identifier: GPL-3.0-or-later

#include "BreakPoints.H"
#include "IStringStream.H"
#include "SmallCase.H"
#include "StepHalving.H"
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

TEST_CASE("the parts of a halved step add up to it, and double again")
{
    StepHalving parts;
    REQUIRE(parts.halve(StepHalving::Failure::large));
    REQUIRE(parts.halve(StepHalving::Failure::large));
    CHECK(parts.length() == 0.25);
    for (int step = 0; step < 4; ++step)
    {
        scalar covered = 0;
        do
        {
            covered += parts.length();
            CHECK(parts.end() == covered);
            parts.accept();
        } while (!parts.isAtStart());
        CHECK(covered == 1);
    }
    CHECK(parts.length() == 1);
}

TEST_CASE("a step is halved more often the worse it has failed")
{
    const auto count = [](const StepHalving::Failure failure)
    {
        StepHalving parts;
        int halvings = 0;
        while (parts.halve(failure))
        {
            ++halvings;
        }
        return halvings;
    };
    CHECK(count(StepHalving::Failure::slight) == 3);
    CHECK(count(StepHalving::Failure::large) == 6);
    CHECK(count(StepHalving::Failure::divergence) == 10);
}

TEST_CASE("the break points of an input are the rows, ends and turns in its entries")
{
    const auto between = [](const char* entries, const scalar from, const scalar to)
    {
        BreakPoints points;
        points.read(dictionary(IStringStream(entries)()));
        std::vector<scalar> times;
        points.appendBetween(from, to, 0.125, 100, times);
        return times;
    };
    using Times = std::vector<scalar>;
    CHECK(between("rate table ((0 1) (2 3) (5 0) (9 0));", 1, 6) == Times{2, 5});
    CHECK(between("timeStart 3; duration 1;", 0, 9) == Times{2.875, 3.125, 3.875, 4.125});
    CHECK(between("speed { type sine; frequency 0.25; }", 9.5, 12.5) == Times{10, 11, 12});
    CHECK(between("type fixedValue; value uniform 1;", 0, 9).empty());
}

} // namespace test
