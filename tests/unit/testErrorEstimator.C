// SPDX-License-Identifier: GPL-3.0-or-later

#include "ModelIteration.H"

namespace test
{

TEST_CASE("the estimate of a geometric approach is its true error, with the safety factor")
{
    const scalar rate = GENERATE(0.8, 0.97);
    ModelIteration run;
    scalar error = 0.5;
    for (; error > 1e-6; error *= rate)
    {
        run.record("U", Role::velocity, error, error);
        run.endIteration();
    }
    const scalar last = error / rate;
    CHECK(run.errors.estimate("U") == Approx(1.5 * last).epsilon(0.2));
    CHECK(run.errors.upperBound("U") > last);
    CHECK(run.errors.stated("U", true) > last);
}

TEST_CASE("the upper bound covers a slow mode that the estimate cannot see yet")
{
    ModelIteration run;
    const auto error = [&]()
    { return std::pow(0.5, run.count) + 0.05 * std::pow(0.99, run.count); };
    while (run.count < 40)
    {
        run.record("U", Role::velocity, error(), std::pow(0.5, run.count) + 1e-4 * error());
        run.endIteration();
    }
    CHECK(2 * run.errors.upperBound("U") > error());
}

TEST_CASE("a scalar has as many iterations' worth of movement left as U has")
{
    const auto errorOfScalar = [](const scalar rateOfVelocity)
    {
        ModelIteration run;
        while (run.count < 100)
        {
            const scalar ofVelocity = 0.1 * std::pow(rateOfVelocity, run.count);
            const scalar ofScalar = std::pow(0.9, run.count);
            run.record("U", Role::velocity, ofVelocity, ofVelocity);
            run.record("T", Role::transported, ofScalar, ofScalar);
            run.endIteration();
        }
        return run.errors.estimate("T");
    };
    CHECK(errorOfScalar(0.97) > 3 * errorOfScalar(0.8));
}

TEST_CASE("a limit cycle has its amplitude as its bound only once it is accepted")
{
    const bool accepted = GENERATE(false, true);
    ModelIteration run;
    while (run.count < 200)
    {
        run.record("U", Role::velocity, 1e-3, 1e-3, 2.0 * run.count);
        run.endIteration(accepted);
    }
    // Two iterates lie at most twice the amplitude apart
    CHECK((run.errors.upperBound("U") < 2.5e-3) == accepted);
    CHECK(run.errors.estimate("U") > 1);
}

TEST_CASE("a stored error serves after a restart, and grows with the residual")
{
    const scalar growth = GENERATE(1.0, 100.0);
    ModelIteration run(ErrorEstimator::Records{{"U", {1e-6, 1e-7}}});
    run.record("U", Role::velocity, 0, growth * 1e-7);
    run.record("T", Role::transported, 0, 1e-7);
    run.endIteration();
    CHECK(run.errors.estimate("U") == Approx(growth * 1e-6));
    CHECK(run.errors.estimate("T") > 1);
    CHECK(run.errors.records().at("U").residual == Approx(growth * 1e-7));
}

} // namespace test
