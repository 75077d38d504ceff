// SPDX-License-Identifier: GPL-3.0-or-later

#include "Strategy.H"

#include "potentialStart.H"

#include "settings.H"

namespace Foam
{
namespace collocated
{

Strategy::Strategy(Flow& flow, const CorrectionSolver& solver, ResidualLog& log,
                   const bool alwaysCoupled)
    : flow_(flow), solver_(solver), log_(log), alwaysCoupled_(alwaysCoupled),
      passes_(flow.turbulence()), equations_(flow.frozen ? nullptr : new FlowEquations(flow)),
      momentum_(equations_ ? &equations_->momentum() : nullptr)
{
}

void Strategy::beginStep()
{
    if (!equations_)
    {
        return;
    }
    const bool asked = alwaysCoupled_ || simpleSettings(flow_.mesh).getOrDefault("coupled", false);
    if (!simple_ || asked != asksForCoupled_)
    {
        asksForCoupled_ = asked;
        coupled_.reset();
        if (!start_)
        {
            start_.reset(new StartingState(flow_));
        }
        relaxation_.reset(new Relaxation(flow_.mesh, asked));
        simple_.reset(new Simple(*equations_, solver_, log_, *relaxation_));
        coupled_.reset(asked ? new Coupled(*equations_, solver_, log_, *start_) : nullptr);
        if (asked)
        {
            startFromPotentialFlow(*equations_, solver_);
        }
    }
    if (coupled_ && transient())
    {
        coupled_->restart();
    }
}

void Strategy::correctTurbulence()
{
    if (coupled_)
    {
        coupled_->correctTurbulence(passes_);
    }
    else if (equations_)
    {
        passes_.passOnce();
    }
}

bool Strategy::retreat()
{
    if (!simple_ || !(coupled_ || relaxation_->lower()))
    {
        return false;
    }
    Info << "SIMPLE: the run has blown up, so it begins again, "
         << (coupled_ ? "without the coupled correction and " : "") << "with "
         << relaxation_->describe().c_str() << endl;
    if (!coupled_)
    {
        passes_.halveSteps();
    }
    coupled_.reset();
    start_->restore();
    return true;
}

bool Strategy::calmDown(const Circles circles, const scalar width)
{
    if (circles == Circles::none)
    {
        return false;
    }
    halveModelSteps();
    const bool narrower = width < 0.6 * lastWidth_;
    lastWidth_ = width;
    if (flow_.steadying().tighten(width) && (narrower || relaxation_->hasGivenUp()))
    {
        Info << "SIMPLE: the iteration still goes round in small circles, so it goes on with "
                "steadier limiters and switches"
             << endl;
        return true;
    }
    const bool mayCouple =
        !asksForCoupled_ && !beforeCoupling_ && !simpleSettings(flow_.mesh).found("coupled");
    // Wide circles that outlast one lowering are the flow's own, which shorter steps only slow
    const bool couplesFirst = mayCouple && circles == Circles::wide && relaxation_->isLowered();
    if (!couplesFirst && relaxation_->lower())
    {
        Info << "SIMPLE: the iteration goes round in circles, so it goes on with "
             << relaxation_->describe().c_str() << endl;
        return true;
    }
    if (!couplesFirst && !relaxation_->giveUpLowering())
    {
        return false;
    }
    if (mayCouple)
    {
        tryCoupledSteps(width);
    }
    else
    {
        Info << "SIMPLE: more relaxation has not calmed the iteration, so it goes back to "
             << relaxation_->describe().c_str() << endl;
    }
    return true;
}

void Strategy::watchSteadying()
{
    const auto residual = log_.residuals().find(flow_.U.name());
    if (residual != log_.residuals().end() && flow_.steadying().releaseIfHarmful(residual->second))
    {
        Info << "SIMPLE: the residual has grown, so limiters and switches are no longer steadied"
             << endl;
    }
}

bool Strategy::halveModelSteps()
{
    const bool possible = passes_.takesWholeSteps();
    if (possible)
    {
        passes_.halveSteps();
    }
    return possible;
}

// They can reach a steady state from which every relaxed iteration moves away
void Strategy::tryCoupledSteps(const scalar width)
{
    Info << "SIMPLE: more relaxation has not calmed the iteration, so it tries the coupled "
            "correction; 'coupled no;' forbids that"
         << endl;
    beforeCoupling_.reset(new StartingState(flow_));
    if (width > chaoticExcursion)
    {
        start_->restore();
    }
    coupled_.reset(new Coupled(*equations_, solver_, log_, *beforeCoupling_));
}

} // namespace collocated
} // namespace Foam
