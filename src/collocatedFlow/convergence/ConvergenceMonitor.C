// SPDX-License-Identifier: GPL-3.0-or-later

#include "ConvergenceMonitor.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

//- A residual has jumped if it is this many times the largest of the last few
const scalar jumpFactor = 4;
const std::size_t jumpWindow = 3;

//- Below this fraction of the run's peak residual, a jump does no harm
const scalar harmlessFraction = 1e-4;

//- The iteration has stalled if the residual has not fallen by a tenth in so many iterations, nor
//  in the last quarter of them all
const label stallIterations = 40;
const scalar stallReduction = 0.9;

//- A field of the model is stuck only with a residual above the first, and so many times the flow's
const scalar leastStuckResidual = 1e-5;
const scalar stuckOverFlow = 30;

//- A flow that changes by less than this in an iteration has settled
const scalar settledChange = 1e-4;

//- Relative to U, a residual that is round-off, and so can neither jump nor stall
const scalar roundOffResidual = 1e-13;

//- As multiples of the reference speed: above the first U must not grow fast, above the second no
//  checkpoint is taken, and above the third the run has diverged
const scalar boundedSpeed = 3;
const scalar implausibleSpeed = 50;
const scalar unboundedSpeed = 1e8;

//- The largest factor by which a bounded field grows in a step; and the same for U above the
//  bounded speed
const scalar boundedGrowth = 1.5;
const scalar boundedGrowthIfFast = 1.04;

//- Upwinding can keep a diverged flow finite. A flow that is so many times too fast, for so many
//  iterations, does not recover.
const scalar runawaySpeed = 1000;
const label runawayIterations = 100;

//- Without a prescribed speed, the first iterations set the reference
const label startUpIterations = 5;

//- A speed that stays constant to 1% for so long is real, as in a nozzle
const label sustainedIterations = 10;

//- As multiples of a field's reference size: above the first a scalar is no part of a checkpoint,
//  above the second no other field is, and above the third a scalar has diverged
const scalar implausibleScalar = 10;
const scalar implausibleSize = 1e4;
const scalar unboundedScalar = 1e8;

//- The initial field and so many iterates set that reference
const label iterationsForSize = 2;

//- Any field with this norm has diverged. It is well short of overflow in a model's products.
const scalar unboundedNorm = 1e40;

} // namespace

FieldHistory& ConvergenceMonitor::field(const word& name, const Role role)
{
    return fields_.insert({name, {role, {}}}).first->second.history;
}

void ConvergenceMonitor::setAccelerated(const bool accelerated)
{
    for (auto& named : fields_)
    {
        named.second.history.accelerated = accelerated;
    }
}

const FieldHistory* ConvergenceMonitor::find(const word& name) const
{
    const auto found = fields_.find(name);
    return found == fields_.end() ? nullptr : &found->second.history;
}

bool ConvergenceMonitor::hasRole(const word& name, const Role role) const
{
    const auto found = fields_.find(name);
    return found != fields_.end() && found->second.role == role;
}

const FieldHistory* ConvergenceMonitor::withRole(const Role role) const
{
    for (const auto& named : fields_)
    {
        if (named.second.role == role)
        {
            return &named.second.history;
        }
    }
    return nullptr;
}

void ConvergenceMonitor::recordResidual(const scalar residual)
{
    const FieldHistory* velocity = withRole(Role::velocity);
    if (velocity && residual <= max(roundOffResidual * velocity->norm(), velocity->noise))
    {
        residuals_ = {};
        stall_ = {};
    }

    // From rest the first residuals are small, and say nothing of those to come. One that is still
    // high after a rejected step comes from a change of the case.
    std::deque<scalar>& recent = residuals_.recent;
    const bool mayJump = !residuals_.jumped && recent.size() >= 2;
    residuals_.jumped =
        mayJump
        && !(residual <= max(jumpFactor * *std::max_element(recent.begin(), recent.end()),
                             harmlessFraction * peakResidual_));
    if (residuals_.jumped)
    {
        return;
    }

    peakResidual_ = max(peakResidual_, residual);
    recent.push_back(residual);
    if (recent.size() > jumpWindow)
    {
        recent.pop_front();
    }
    // While the flow leaves an unstable state of rest its residual grows, which is no stall
    const bool progresses =
        residual < stallReduction * stall_.minimum || (velocity && velocity->isLeavingRest());
    if (progresses && recent.size() == jumpWindow)
    {
        stall_ = {};
        stall_.minimum = residual;
    }
    stall_.largest = max(stall_.largest, residual);
    ++stall_.iterations;
    ++residuals_.count;
}

// After any reset, a remedy has the full number of iterations to end a stall
void ConvergenceMonitor::reset(const Reset cause)
{
    stall_ = {};
    iterationsSinceReset_ = 0;
    if (cause != Reset::cflNumber && cause != Reset::iterates)
    {
        residuals_ = {};
    }
    if (restartsHistories(cause))
    {
        fields_.clear();
    }
    if (cause == Reset::restart)
    {
        speed_ = {};
        sizes_.clear();
        peakResidual_ = 0;
    }
}

void ConvergenceMonitor::recordSpeed(const scalar largest, const scalar prescribed)
{
    const bool constant = mag(largest - speed_.last) < 0.01 * speed_.last;
    speed_.iterationsConstant = constant ? speed_.iterationsConstant + 1 : 0;
    speed_.last = largest;

    const bool initialField = speed_.iterations++ == 0;
    const bool startingUp = (prescribed == 0 && speed_.iterations <= 1 + startUpIterations)
                            || max(speed_.reference, prescribed) < ROOTSMALL;
    const bool sustained = speed_.iterationsConstant >= sustainedIterations;
    const bool trusted = initialField || ((startingUp || sustained) && largest < unboundedSpeed);
    speed_.reference = max(max(speed_.reference, prescribed), trusted ? largest : 0);

    speed_.iterationsRunaway =
        speedIsImplausible() ? speed_.iterationsRunaway + speedIsRunningAway() : 0;
}

// A source makes a field grow by steady changes, and an instability by growing ones
void ConvergenceMonitor::recordSizes()
{
    ++iterationsSinceReset_;
    for (const auto& named : withRoles({Role::transported, Role::model, Role::pressure}))
    {
        Size& size = sizes_[named.first];
        const scalar norm = named.second->norm();
        const scalar change = mag(norm - size.last);
        const bool settling = change < max(0.01 * size.last, 1.001 * size.lastChange);
        size.iterationsSettling = settling ? size.iterationsSettling + 1 : 0;
        const bool trusted = size.iterations++ <= iterationsForSize || size.reference < ROOTSMALL
                             || size.iterationsSettling >= sustainedIterations;
        if (trusted && norm < unboundedNorm)
        {
            size.reference = max(size.reference, norm);
            size.magnitude = max(size.magnitude, named.second->magnitude());
        }
        size.last = norm;
        size.lastChange = change;
    }
}

word ConvergenceMonitor::implausibleField() const
{
    for (const auto& named : sizes_)
    {
        const scalar factor =
            hasRole(named.first, Role::transported) ? implausibleScalar : implausibleSize;
        if (find(named.first) && !(named.second.last <= factor * named.second.reference))
        {
            return named.first;
        }
    }
    return word::null;
}

void ConvergenceMonitor::trustSpeed()
{
    speed_.reference = max(speed_.reference, min(speed_.last, unboundedSpeed));
}

bool ConvergenceMonitor::speedIsImplausible() const
{
    return speed_.last > implausibleSpeed * speed_.reference;
}

bool ConvergenceMonitor::speedIsRunningAway() const
{
    return speed_.last > runawaySpeed * speed_.reference;
}

bool ConvergenceMonitor::speedIsUnbounded() const
{
    return speed_.iterationsRunaway >= runawayIterations
           || !(speed_.last <= unboundedSpeed * max(speed_.reference, scalar(1)));
}

// The viscosity is named only if none of the fields that it is derived from is unbounded
word ConvergenceMonitor::unboundedField() const
{
    word derived;
    for (const auto& named : fields_)
    {
        const auto size = sizes_.find(named.first);
        const scalar bound = named.second.role == Role::transported && size != sizes_.end()
                                 ? unboundedScalar * size->second.magnitude
                                 : unboundedNorm;
        if (!(named.second.history.magnitude() < min(bound, unboundedNorm)))
        {
            if (named.second.role != Role::effectiveViscosity)
            {
                return named.first;
            }
            derived = named.first;
        }
    }
    return derived;
}

bool ConvergenceMonitor::isBounded() const
{
    const bool fast = speed_.last > boundedSpeed * speed_.reference;
    const auto grows = [&](const std::pair<const word, Monitored>& named)
    {
        const bool strict = fast && named.second.role == Role::velocity;
        return named.second.history.growth() > (strict ? boundedGrowthIfFast : boundedGrowth);
    };
    return isPlausible() && std::none_of(fields_.begin(), fields_.end(), grows);
}

// The residual of a field that is dying out stays too, but that field keeps moving one way
bool ConvergenceMonitor::isStuck(const FieldHistory& ofModel) const
{
    const FieldHistory* velocity = withRole(Role::velocity);
    const label window = stallIterations / 2;
    return ofModel.nUpdates() >= stallIterations && velocity && !ofModel.hasVanished()
           && ofModel.residual() > max(leastStuckResidual, stuckOverFlow * velocity->residual())
           && ofModel.residualDecay(window) > stallReduction
           && (ofModel.updatesCancel(window) || ofModel.updateDecay(window) < 0.5
               || ofModel.recentChange() < sqr(leastStuckResidual));
}

Convergence ConvergenceMonitor::state() const
{
    if (speedIsUnbounded() || !unboundedField().empty())
    {
        return Convergence::diverged;
    }
    if (residuals_.jumped)
    {
        return Convergence::diverging;
    }
    bool stalled = stall_.iterations > max(stallIterations, residuals_.count / 4);
    const bool remedyHasHadTime = iterationsSinceReset_ > stallIterations;
    for (const auto& named : withRoles({Role::model}))
    {
        stalled = stalled || (remedyHasHadTime && isStuck(*named.second));
    }
    const auto anyCycles = [&](const Histories& histories)
    {
        return std::any_of(histories.begin(), histories.end(),
                           [&](const Histories::value_type& named)
                           { return named.second->isLimitCycle(2 * cellsAcross_); });
    };
    if (stalled)
    {
        return anyCycles(withRoles({Role::velocity, Role::model})) ? Convergence::limitCycle
                                                                   : Convergence::stalled;
    }

    // The test goes through much of each history, so it is made only now and then. A scalar that
    // only follows a restless flow has no cycle of its own.
    const FieldHistory* velocity = withRole(Role::velocity);
    const bool flowHasSettled = !velocity || velocity->recentChange() < settledChange;
    const bool isDue =
        remedyHasHadTime && flowHasSettled && iterationsSinceReset_ % stallIterations == 0;
    return isDue && anyCycles(withRoles({Role::transported})) ? Convergence::scalarCycle
                                                              : Convergence::converging;
}

bool ConvergenceMonitor::mayBeLimitCycle() const
{
    // A residual at round-off has no history
    return residuals_.count > 1
           && (residuals_.count <= FieldHistory::iterationsForLimitCycle
               || state() != Convergence::stalled);
}

Observation ConvergenceMonitor::observe() const
{
    const Convergence present = state();
    const FieldHistory* velocity = withRole(Role::velocity);
    const scalar amplitude = !velocity                            ? 0
                             : present == Convergence::limitCycle ? velocity->recentExcursion()
                                                                  : velocity->recentChange();
    return {present, residuals_.recent.empty() ? 0 : residuals_.recent.back(), stall_.largest,
            amplitude};
}

ConvergenceMonitor::Histories
ConvergenceMonitor::withRoles(const std::initializer_list<Role> roles) const
{
    Histories histories;
    for (const auto& named : fields_)
    {
        if (std::find(roles.begin(), roles.end(), named.second.role) != roles.end())
        {
            histories[named.first] = &named.second.history;
        }
    }
    return histories;
}

} // namespace collocated
} // namespace Foam
