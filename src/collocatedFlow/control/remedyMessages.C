// SPDX-License-Identifier: GPL-3.0-or-later

#include "remedyMessages.H"

#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{

const char* symptomOf(const Convergence state)
{
    switch (state)
    {
    case Convergence::stalled:
        return "the residual has stalled";
    case Convergence::limitCycle:
        return "the iteration is in a limit cycle";
    case Convergence::scalarCycle:
        return "a scalar is in a limit cycle";
    case Convergence::diverging:
        return "the step has failed";
    case Convergence::diverged:
        return "the run has diverged";
    default:
        return "the residual has fallen";
    }
}

} // namespace

const char* nameOf(const Remedy remedy)
{
    switch (remedy)
    {
    case Remedy::rejectStep:
        return "step rejected";
    case Remedy::relaxLimiters:
        return "limiters relaxed";
    case Remedy::releaseLimiters:
        return "limiters released";
    case Remedy::lowerCfl:
        return "CFL lowered";
    case Remedy::switchAlgorithm:
        return "algorithm switched";
    case Remedy::resetCfl:
        return "CFL reset";
    case Remedy::restart:
        return "restart";
    default:
        return "none";
    }
}

std::string describeRemedy(const Decision& decision, const IterationControl& control,
                           const label bestIteration)
{
    std::string line = std::string("Remedy (") + nameOf(decision.remedy) + "): "
                       + (decision.remedy == Remedy::releaseLimiters ? "the residual has grown"
                                                                     : symptomOf(decision.symptom))
                       + ". Going on ";
    if (decision.returnTo != Checkpoint::none)
    {
        line += decision.returnTo == Checkpoint::initial
                    ? "from the initial fields "
                    : "from iteration " + std::to_string(bestIteration) + ' ';
    }
    if (control.algorithm() == Algorithm::coupled)
    {
        line += "with coupled steps at CFL "
                + std::to_string(std::lround(control.stepSettings().coupled.cfl));
    }
    else
    {
        const RelaxationFactors factors = control.stepSettings().simple;
        line += std::string("with SIMPLE, U relaxed by ") + twoDigits(factors.velocity)
                + " and p by " + twoDigits(factors.pressure);
    }
    if (control.limiterRelaxation() < 1)
    {
        line += std::string(", limiters relaxed by ") + twoDigits(control.limiterRelaxation());
    }
    return line;
}

} // namespace collocated
} // namespace Foam
