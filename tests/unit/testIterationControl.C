// SPDX-License-Identifier: GPL-3.0-or-later

#include "ErrorEstimator.H"
#include "IterationControl.H"
#include "SmallCase.H"

#include <iterator>
#include <sstream>

namespace test
{

struct RecordedIteration
{
    scalar residual;
    scalar speed;
    scalarField velocity;
};

//- See tests/support/record_histories.py
std::vector<RecordedIteration> recorded(const std::string& name)
{
    std::ifstream file(getEnv("COLLOCATED_DIR") + "/tests/unit/histories/" + name + ".txt");
    std::vector<RecordedIteration> history;
    for (std::string line; std::getline(file, line);)
    {
        std::istringstream numbers(line);
        const std::vector<scalar> row{std::istream_iterator<scalar>(numbers), {}};
        if (!row.empty())
        {
            history.push_back({row[0], row[1], scalarField(label(row.size()) - 2)});
            std::copy(row.begin() + 2, row.end(), history.back().velocity.begin());
        }
    }
    REQUIRE(history.size() > 10);
    return history;
}

const scalar cellsAcross = 16;

IterationControl::Request steadyLaminar(const Algorithm algorithm)
{
    using Coupling = Controls::Coupling;
    return {algorithm == Algorithm::coupled ? Coupling::always : Coupling::asRemedy,
            false,
            {0.7, 0.3, false}};
}

//- Feeds a history to the monitor and the controller, in the order of a run
struct Replay
{
    explicit Replay(const Algorithm algorithm) : control(steadyLaminar(algorithm), cellsAcross)
    {
        monitor.recordSpeed(0, 1);
    }

    void iterate(const RecordedIteration& iteration)
    {
        monitor.recordResidual(iteration.residual);
        if (monitor.residualJumped() && control.algorithm() == Algorithm::coupled)
        {
            states.push_back(monitor.observe().state);
            decisions.push_back(control.afterFailedStep());
            monitor.recordResidual(iteration.residual);
        }
        control.accept(iteration.residual);
        monitor.recordSpeed(iteration.speed, 1);
        monitor.field("U", Role::velocity).record(iteration.velocity, iteration.residual);
        decide();
    }

    //- Up to its end, or to the first remedy
    Replay& untilRemedy(const std::string& name)
    {
        for (const RecordedIteration& iteration : recorded(name))
        {
            if (decisions.empty())
            {
                iterate(iteration);
            }
        }
        return *this;
    }

    void decide()
    {
        states.push_back(monitor.observe().state);
        const Decision decision = control.afterIteration(monitor.observe());
        if (decision.remedy != Remedy::none)
        {
            decisions.push_back(decision);
        }
    }

    bool saw(const Convergence state) const
    {
        return std::find(states.begin(), states.end(), state) != states.end();
    }

    ConvergenceMonitor monitor{cellsAcross};
    IterationControl control;
    std::vector<Convergence> states;
    std::vector<Decision> decisions;
};

scalar cflOf(const RelaxationFactors& factors)
{
    return factors.velocity / (1 - factors.velocity);
}

TEST_CASE("a converging history gets no remedy, and SIMPLE keeps the case's factors")
{
    Replay replay(GENERATE(Algorithm::simple, Algorithm::coupled));
    replay.untilRemedy("converging");
    CHECK(replay.states == std::vector<Convergence>(70, Convergence::converging));
    CHECK(replay.decisions.empty());
    CHECK(replay.control.stepSettings().simple.velocity == 0.7);
    CHECK(replay.control.stepSettings().simple.pressure == 0.3);
    CHECK(replay.control.stepSettings().turbulenceRelaxation == 1);
    CHECK(estimateError(*replay.monitor.find("U")) < 1e-3);
    CHECK(replay.monitor.isBounded());
}

TEST_CASE("a stalled history has an unknown error, and only coupled steps get a remedy for it")
{
    Replay simple(Algorithm::simple);
    CHECK(simple.untilRemedy("stalled").states.back() == Convergence::stalled);
    CHECK(simple.decisions.empty());
    CHECK(estimateError(*simple.monitor.find("U")) > 1);

    Replay coupled(Algorithm::coupled);
    CHECK(coupled.untilRemedy("stalled").decisions.size() == 1);
    CHECK(coupled.control.stepSettings().coupled.cfl == 25);
}

TEST_CASE("vortex shedding is a limit cycle, for which SIMPLE's CFL number is lowered for good")
{
    Replay replay(Algorithm::simple);
    REQUIRE(replay.untilRemedy("limit_cycle").decisions.size() == 1);
    CHECK(replay.states.back() == Convergence::limitCycle);
    CHECK(replay.decisions[0].remedy == Remedy::lowerCfl);
    CHECK(replay.control.limiterRelaxation() == 1);
    for (const RecordedIteration& iteration : recorded("converging"))
    {
        replay.control.accept(iteration.residual);
    }
    CHECK(cflOf(replay.control.stepSettings().simple) == Approx(0.4 * 0.7 / 0.3));
}

TEST_CASE("a diverging history is not fit for a checkpoint, and ends in a restart")
{
    Replay replay(Algorithm::simple);
    CHECK_FALSE(replay.untilRemedy("diverging").saw(Convergence::diverged));
    CHECK(replay.monitor.speedIsImplausible());
    CHECK_FALSE(replay.monitor.isBounded());

    replay.iterate({1, GENERATE(1e9, std::nan("")), scalarField(6, 1.0)});
    REQUIRE(replay.decisions.size() == 1);
    CHECK(replay.decisions[0].remedy == Remedy::restart);
    CHECK(replay.decisions[0].returnTo == Checkpoint::initial);
    CHECK(replay.control.stepSettings().simple.velocity < 0.7);
}

TEST_CASE("after a rejected step the CFL number, the Newton term and the second order recover")
{
    Replay replay(Algorithm::coupled);
    const std::vector<RecordedIteration> history = recorded("jump");
    const std::size_t atJump = 5;
    for (std::size_t i = 0; i < history.size(); ++i)
    {
        replay.iterate(history[i]);
        if (i == atJump)
        {
            CHECK(replay.control.stepSettings().coupled.cfl == 25);
            CHECK(replay.control.stepSettings().coupled.newtonFactor == 0);
            CHECK_FALSE(replay.control.stepSettings().coupled.secondOrder);
            CHECK(replay.control.stepSettings().turbulenceRelaxation < 1);
        }
    }
    REQUIRE(replay.decisions.size() == 1);
    CHECK(replay.decisions[0].remedy == Remedy::rejectStep);
    CHECK(replay.decisions[0].returnTo == Checkpoint::best);
    CHECK(replay.control.stepSettings().coupled.cfl > 1000);
    CHECK(replay.control.stepSettings().coupled.newtonFactor > 0);
    CHECK(replay.control.stepSettings().coupled.secondOrder);
    CHECK(replay.control.stepSettings().turbulenceRelaxation == 1);
}

TEST_CASE("the monitor sees any solved field diverge, but only the flow's limit cycle")
{
    const Role role = GENERATE(Role::model, Role::transported, Role::pressure);
    ConvergenceMonitor monitor(cellsAcross);
    bool cycled = false;
    for (const RecordedIteration& iteration : recorded("limit_cycle"))
    {
        monitor.recordResidual(iteration.residual);
        monitor.field("x", role).record(iteration.velocity, iteration.residual);
        cycled = cycled || monitor.observe().state == Convergence::limitCycle;
    }
    CHECK(cycled == (role == Role::model));
    monitor.field("x", role).record(scalarField(6, std::nan("")), 1);
    CHECK(monitor.observe().state == Convergence::diverged);
    CHECK(monitor.unboundedField() == "x");
}

TEST_CASE("an unbounded viscosity is divergence, and is named only if no solved field is unbounded")
{
    ConvergenceMonitor monitor(cellsAcross);
    monitor.field("nuEff", Role::effectiveViscosity).record(scalarField(6, 1e50), 0);
    CHECK(monitor.observe().state == Convergence::diverged);
    CHECK(monitor.unboundedField() == "nuEff");
    monitor.field("omega", Role::model).record(scalarField(6, 1e50), 1);
    CHECK(monitor.unboundedField() == "omega");
}

std::vector<Remedy> remediesFor(IterationControl& control, const Observation& seen, const int count)
{
    std::vector<Remedy> remedies(count);
    std::generate(remedies.begin(), remedies.end(),
                  [&]() { return control.afterIteration(seen).remedy; });
    return remedies;
}

TEST_CASE("a limit cycle that nothing ends gets each remedy once, and then the case's factors")
{
    const Remedy lower = Remedy::lowerCfl;
    const Remedy change = Remedy::switchAlgorithm;
    const Observation wide{Convergence::limitCycle, 1, 1, 0.2};
    IterationControl::Request request = steadyLaminar(Algorithm::simple);

    IterationControl control(request, cellsAcross);
    CHECK(remediesFor(control, wide, 10)
          == std::vector<Remedy>{lower, change, lower, lower, change, lower, lower, lower,
                                 Remedy::resetCfl, Remedy::none});
    CHECK(control.algorithm() == Algorithm::simple);
    CHECK(control.stepSettings().simple.velocity == 0.7);

    request.coupling = Controls::Coupling::never;
    IterationControl plain(request, cellsAcross);
    CHECK(remediesFor(plain, wide, 5)
          == std::vector<Remedy>{lower, lower, lower, Remedy::resetCfl, Remedy::none});
}

TEST_CASE("limiters are relaxed in a small limit cycle, and released if the residual then grows")
{
    IterationControl control(steadyLaminar(Algorithm::simple), cellsAcross);
    CHECK(control.afterIteration({Convergence::limitCycle, 1e-3, 1e-3, 0.01}).remedy
          == Remedy::relaxLimiters);
    for (const scalar harmless : {2e-3, 1e-8, 1e-4})
    {
        CHECK(control.afterIteration({Convergence::converging, harmless, 0, 0}).remedy
              == Remedy::none);
    }
    CHECK(control.limiterRelaxation() < 1);
    CHECK(control.afterIteration({Convergence::converging, 1e-2, 0, 0}).remedy
          == Remedy::releaseLimiters);
    CHECK(control.limiterRelaxation() == 1);
}

TEST_CASE("failed coupled steps lead to SIMPLE, from the best fields if useful, and back")
{
    const scalar reached = GENERATE(0.5, 1e-5);
    IterationControl control(steadyLaminar(Algorithm::coupled), cellsAcross);
    for (const scalar residual : {1e-9, 1.0, reached})
    {
        CHECK(control.accept(residual));
    }
    CHECK_FALSE(control.accept(10 * reached));

    CHECK(control.afterFailedStep().remedy == Remedy::rejectStep);
    CHECK(control.afterFailedStep().remedy == Remedy::rejectStep);
    CHECK(control.afterFailedStep().returnTo
          == (reached < 0.1 ? Checkpoint::best : Checkpoint::initial));
    for (const scalar residual : {1.0, 0.2, 0.05})
    {
        CHECK(control.algorithm() == Algorithm::simple);
        control.afterIteration({Convergence::converging, residual, 0, 0});
    }
    CHECK(control.algorithm() == Algorithm::coupled);
}

TEST_CASE("SIMPLE's factors recover after a restart, but never beyond the case's")
{
    IterationControl control(steadyLaminar(Algorithm::simple), cellsAcross);
    const Observation diverged{Convergence::diverged, 1e20, 0, 0};
    CHECK(control.afterIteration(diverged).remedy == Remedy::restart);
    for (const RecordedIteration& iteration : recorded("converging"))
    {
        control.accept(iteration.residual);
        CHECK(control.stepSettings().simple.velocity <= 0.7);
    }
    CHECK(control.stepSettings().simple.velocity == 0.7);

    CHECK(control.afterIteration(diverged).returnTo == Checkpoint::best);
    CHECK(control.afterIteration(diverged).returnTo == Checkpoint::initial);
    CHECK(remediesFor(control, diverged, 2) == std::vector<Remedy>{Remedy::restart, Remedy::none});
}

TEST_CASE("a slow time step gets coupled steps once, unless the case forbids them")
{
    IterationControl::Request request = steadyLaminar(Algorithm::simple);
    IterationControl control(request, cellsAcross);
    control.beginTimeStep();
    CHECK_FALSE(control.needsResidual());
    CHECK(control.afterSlowIteration().remedy == Remedy::switchAlgorithm);
    CHECK(control.algorithm() == Algorithm::coupled);
    CHECK(control.needsResidual());
    CHECK(control.afterSlowIteration().remedy == Remedy::none);

    request.coupling = Controls::Coupling::never;
    CHECK(IterationControl(request, cellsAcross).afterSlowIteration().remedy == Remedy::none);
}

TEST_CASE("within a time step a failed coupled step never goes back to the initial fields")
{
    IterationControl control(steadyLaminar(Algorithm::coupled), cellsAcross);
    control.beginTimeStep();
    control.accept(1);
    while (control.algorithm() == Algorithm::coupled)
    {
        CHECK(control.afterFailedStep().returnTo == Checkpoint::best);
    }
}

TEST_CASE("each reset drops what its cause has outdated, and no more")
{
    const Reset cause =
        GENERATE(Reset::timeStep, Reset::cflNumber, Reset::iterates, Reset::method, Reset::restart);
    Replay replay(Algorithm::simple);
    ConvergenceMonitor& monitor = replay.untilRemedy("stalled").monitor;
    monitor.recordSpeed(1e3, 1);
    monitor.reset(cause);
    CHECK(monitor.observe().state == Convergence::converging);
    CHECK(bool(monitor.find("U")) == (cause == Reset::timeStep || cause == Reset::cflNumber));
    CHECK((monitor.observe().residual > 0)
          == (cause == Reset::cflNumber || cause == Reset::iterates));
    CHECK(monitor.speedIsImplausible() == (cause != Reset::restart));
}
} // namespace test
