// SPDX-License-Identifier: GPL-3.0-or-later

#include "ModelIteration.H"
#include "StopCriteria.H"

namespace test
{
using Met = StopCriteria::Met;

//- A steady run on no mesh
struct ModelRun : ModelIteration
{
    ModelRun()
    {
        messageStream::level = 0;
        controls.hasStopCriterion = true;
    }

    Met judge(const Residuals& residuals, const scalar largestUnreduced = 0)
    {
        endIteration();
        return criteria.judge({residuals, largestUnreduced, resultsAreKnown, resultsAreMeans});
    }

    //- Gives the true error at the stop, when U's falls by that rate and its residual is the given
    //  share of it. Zero if the run does not stop.
    scalar errorAtStop(const scalar rate, const scalar residualShare = 1)
    {
        for (scalar error = 0.5; count < 3000; error *= rate)
        {
            record("U", Role::velocity, error, residualShare * error);
            if (judge({{"U", residualShare * error}}) != Met::no)
            {
                return error;
            }
        }
        return 0;
    }

    Controls controls;
    bool resultsAreKnown = false;
    bool resultsAreMeans = false;
    label inputChangesUntil = 0;
    StopCriteria criteria{controls, monitor, errors,
                          [this]() { return count < inputChangesUntil ? "the inlet" : ""; }};
};

TEST_CASE("errorControl stops a run below the error that it asks for, and not far below")
{
    ModelRun run;
    run.controls.errorControl = GENERATE(1e-3, 1e-7);
    const scalar error = run.errorAtStop(GENERATE(0.7, 0.98));
    CHECK(error < run.controls.errorControl);
    CHECK(error > 0.1 * run.controls.errorControl);
    CHECK(run.criteria.verdict() == "converged (errorControl)");
}

TEST_CASE("a tight residualControl stops a run in the first iteration that meets it")
{
    ModelRun run;
    run.controls.residualControl = {{wordRe("U"), 1e-6, 0}};
    const scalar error = run.errorAtStop(0.9);
    CHECK(error < 1e-6);
    CHECK(error > 0.9e-6);
    CHECK(run.criteria.objection().empty());
}

TEST_CASE("a loose residualControl is overruled until the field is within 2%")
{
    ModelRun run;
    run.controls.residualControl = {{wordRe("U"), 1e-3, 0}};
    const scalar error = run.errorAtStop(0.98, 1e-3);
    CHECK(error > 0);
    CHECK(error < 0.02);
    CHECK_THAT(run.criteria.objection(), Catch::Contains("U may still be more than 2%"));
}

TEST_CASE("a field that no criterion names must converge too")
{
    ModelRun run;
    run.controls.residualControl = {{wordRe("U"), 1e-3, 0}};
    scalar ofScalar = 0.5;
    do
    {
        ofScalar *= 0.99;
        run.record("U", Role::velocity, std::pow(0.5, run.count), std::pow(0.5, run.count));
        run.record("T", Role::transported, ofScalar, ofScalar);
    } while (run.judge({{"U", std::pow(0.5, run.count)}}) == Met::no && run.count < 3000);
    CHECK(ofScalar < 0.02);
    CHECK(run.count < 3000);
}

TEST_CASE("a run waits for an input that is still to change")
{
    ModelRun run;
    run.controls.errorControl = 1e-3;
    run.inputChangesUntil = 100;
    CHECK(run.errorAtStop(0.8) > 0);
    CHECK(run.count >= 100);
    CHECK(run.count <= 110);
    CHECK(run.criteria.objection() == "the inlet is still to change");
}

TEST_CASE("a run with no criterion goes on, however well it has converged")
{
    ModelRun run;
    run.controls.hasStopCriterion = false;
    CHECK(run.errorAtStop(0.5) == 0);
}

TEST_CASE("fields that stand still have converged, unless a linear solver has stalled")
{
    const scalar unreduced = GENERATE(0.0, 0.1);
    ModelRun run;
    run.controls.residualControl = {{wordRe("U"), 1e-12, 0}};
    Met met = Met::no;
    while (met == Met::no && run.count < 200)
    {
        run.record("U", Role::velocity, 0, 1e-7);
        met = run.judge({{"U", 1e-7}}, unreduced);
    }
    CHECK((met == Met::bySteadyFlow) == (unreduced == 0));
    CHECK((run.criteria.verdict().find("residual of U is stuck at 1e-07") != std::string::npos)
          == (unreduced == 0));
}

TEST_CASE("known results stop a run as means if the flow oscillates, and else on settled fields")
{
    ModelRun run;
    run.controls.resultControl = {{"Cd", 1e-3}};
    run.resultsAreKnown = true;
    run.resultsAreMeans = true;
    CHECK(run.judge({}) == Met::byMeans);
    run.resultsAreMeans = false;
    const scalar error = run.errorAtStop(0.95);
    CHECK(error < 0.1);
    CHECK(error > 0.005);
}

TEST_CASE("the first tolerance that matches applies, and one for U does not count its components")
{
    const std::vector<ResidualTolerance> tolerances{{wordRe("Uy"), 1e-6, 0},
                                                    {wordRe("p"), 0, 0.1},
                                                    {wordRe("(U|p).*", wordRe::DETECT), 1e-3, 0}};
    const Residuals first{{"p", 1}};
    CHECK(
        compareResiduals(tolerances, {{"U", 1e-4}, {"Ux", 1}, {"p", 0.05}, {"k", 1}}, first).met());
    CHECK_FALSE(compareResiduals(tolerances, {{"U", 1e-4}, {"Uy", 1e-4}}).met());
    CHECK_FALSE(compareResiduals(tolerances, {{"p", 0.2}}, first).met());
    CHECK_FALSE(compareResiduals(tolerances, {{"k", 0}}).met());
}

} // namespace test
