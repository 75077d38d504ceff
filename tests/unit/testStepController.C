// SPDX-License-Identifier: GPL-3.0-or-later

#include <catch2/catch.hpp>

#include "StepController.H"

namespace test
{
using namespace Foam;
using namespace Foam::collocated;
using Growth = StepController::Growth;
using Verdict = StepController::Verdict;

//- A run in time on no mesh, with a scheme of second order
struct ModelSteps
{
    ModelSteps() { messageStream::level = 0; }

    //- Iterates a step whose updates start at `update` and halve. Its residuals are the updates.
    label iterate(const scalar timeError, scalar update, scalar steadyFlowUpdate = 0)
    {
        controller.beginStep(++index);
        for (; !controller.isFinished(); update /= 2, steadyFlowUpdate /= 2)
        {
            controller.beginIteration();
            controller.recordIteration({{"U", update, timeError, 0, 2, true, 1}}, steadyFlowUpdate);
            controller.recordResiduals({{"U", update}});
        }
        return controller.nIterations();
    }

    Verdict step(const scalar timeError, const bool bounded = true)
    {
        iterate(timeError, 0);
        return controller.judgeStep(controller.wantedStep(),
                                    bounded ? Growth::plausible : Growth::unbounded, "now");
    }

    Controls controls;
    StepController controller{controls, 1};
    label index = 0;
};

TEST_CASE("a time step is iterated until its iteration error is a share of its time error")
{
    ModelSteps run;
    // After n halving updates as much remains as the last: 1e-2/2^(n - 1) < 0.4 1e-4
    CHECK(run.iterate(1e-4, 1e-2) == 9);
    run.controller.setPressureFollowsFlow(true);
    CHECK(run.iterate(1e-4, 1e-2) == 13);
}

TEST_CASE("nOuterCorrectors is the least number of iterations")
{
    ModelSteps run;
    run.controls.nOuterCorrectors = 3;
    CHECK(run.iterate(1e-4, 0) == 3);
    CHECK(run.iterate(1e-4, 1e-2) == 9);
}

TEST_CASE("residualControl ends a step one iteration after it is met, and a miss is counted")
{
    ModelSteps run;
    run.controls.nOuterCorrectors = 20;
    run.controls.residualControl = {{wordRe("U"), 0, 0.1}};
    // 1/16 is the first power of 1/2 below 0.1, and the fifth iteration has it
    CHECK(run.iterate(1, 1) == 6);
    run.controller.judgeStep(1, Growth::plausible, "1");
    run.controls.nOuterCorrectors = 3;
    CHECK(run.iterate(1, 1) == 3);
    run.controller.judgeStep(1, Growth::plausible, "2");
    CHECK(run.controller.statistics().nUnconverged == 1);
}

TEST_CASE("a steady flow beside a marching scalar is converged within the step")
{
    ModelSteps run;
    // 1e-3/2^(n - 1) < 1e-7
    CHECK(run.iterate(1e-4, 0, 1e-3) == 15);

    // Beyond the usual limit of 31 iterations it goes on until 1e6/2^(n - 1) < 1e-5
    CHECK(run.iterate(1e-4, 0, 1e6) == 38);
}

TEST_CASE("a steady flow that does not converge is given up, and the step is counted")
{
    ModelSteps run;
    run.controller.beginStep(1);
    while (!run.controller.isFinished())
    {
        run.controller.beginIteration();
        run.controller.recordIteration({{"T", 0, 1e-4, 0, 2, true, 1}}, 1e-2);
    }
    run.controller.judgeStep(1, Growth::plausible, "1");
    CHECK(run.controller.nIterations() == 31);
    CHECK(run.controller.statistics().nUnconverged == 1);
}

TEST_CASE("a step that misses timeErrorControl or diverges is repeated, shorter")
{
    ModelSteps run;
    run.controls.timeErrorControl = 1e-4;
    CHECK(run.step(5.6e-4) == Verdict::repeated);
    // The error goes as the cube of the step, and the aim is 0.7 of the tolerance
    CHECK(run.controller.wantedStep() == Approx(0.5));
    CHECK(run.step(0, false) == Verdict::repeated);
    CHECK(run.controller.wantedStep() == Approx(0.1));
    CHECK(run.step(9e-5) == Verdict::accepted);
    CHECK(run.controller.statistics().nRepeated == 2);
    CHECK(run.controller.statistics().largestErrors[0].error == 9e-5);
}

TEST_CASE("an error that no short step removes is taken for a jump, and many of those are stuck")
{
    ModelSteps run;
    run.controls.timeErrorControl = 1e-4;
    while (run.step(1) == Verdict::repeated)
    {
    }
    CHECK(run.controller.wantedStep() == Approx(1e-6));
    CHECK(run.controller.statistics().nJumps == 1);
    CHECK(run.controller.statistics().largestErrors[0].timeName.empty());
    CHECK_FALSE(run.controller.isStuck());
    for (label i = 0; i < 200; ++i)
    {
        run.step(1);
    }
    CHECK(run.controller.isStuck());
}

TEST_CASE("the step keeps to maxCo and maxDeltaT, and goes on after a restart")
{
    ModelSteps run;
    run.controls.adjustsTimeStep = true;
    run.controls.maxCo = 0.5;
    run.controller.chooseStep(0, 1, 2, GREAT);
    CHECK(run.controller.wantedStep() == Approx(0.25));
    run.controls.maxDeltaT = 0.26;
    run.controller.chooseStep(0, 0.25, 0, GREAT);
    CHECK(run.controller.wantedStep() == Approx(0.26));

    RestartValues values;
    run.controller.save(values);
    StepController restarted(run.controls, 1);
    restarted.start(values, true, 100);
    CHECK(restarted.wantedStep() == run.controller.wantedStep());
}

} // namespace test
