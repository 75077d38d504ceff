// SPDX-License-Identifier: GPL-3.0-or-later

#include "ErrorEstimator.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- If the error falls by the factor q over a window of iterations, what remains is at most the
//  distance moved in that window times q/(1 - q), whether or not the approach oscillates
scalar remainderOfSeries(const FieldHistory& history, const label window, const scalar q)
{
    return q < 1 ? errorConstants.safety * history.movement(window) * q / (1 - q) : GREAT;
}

//- The estimate from the updates of a long window alone: less cautious, and less noisy. The updates
//  of an accelerated iteration say too little by themselves.
scalar errorByTrend(const FieldHistory& history)
{
    const label window = history.nUpdates() / 5;
    return window < 2 || history.accelerated
               ? GREAT
               : remainderOfSeries(history, window, history.updateDecay(window));
}

//- The last residual times the error per residual. The distances of earlier iterates from the last
//  one show that ratio; they are taken from this share of the history.
scalar errorByResidual(const FieldHistory& history, const scalar share)
{
    if (history.nUpdates() < 1)
    {
        return GREAT;
    }
    const label nSamples = 8;
    const label span = max(label(share * history.nUpdates()), label(1)) - 1;
    scalar ratio = 0;
    for (label sample = 0; sample < nSamples; ++sample)
    {
        const label ago = sample * span / (nSamples - 1);
        if (history.residual(ago) > 0)
        {
            ratio = max(ratio, history.movement(ago + 1) / history.residual(ago));
        }
    }
    if (ratio == 0 && history.residual() > 0)
    {
        return GREAT;
    }
    // The last residual belongs to the iterate before, and is taken to have fallen as it last did
    return ratio * min(history.residualDecay(1), scalar(1)) * history.residual();
}

} // namespace

// A short window notices a slow mode taking over, and a long one bridges a pause. Updates can
// shrink just because a linear solve stalls, so the residual has to fall as well.
scalar estimateError(const FieldHistory& history)
{
    if (history.atRoundOff())
    {
        return history.possibleNorm > 0 && history.hasVanished() ? 0 : history.recentChange();
    }
    const label shortest = 2;
    if (history.nUpdates() < 2 * shortest)
    {
        return GREAT;
    }
    const label longer = max(history.nUpdates() / 5, shortest);
    const label shorter = max(longer / 3, shortest);
    const scalar trend = history.updateDecay(longer);
    scalar recent = history.updateDecay(shorter);
    if (recent >= 1)
    {
        // The short window lies within one period of an oscillation, so it takes the long trend
        recent = std::pow(trend, scalar(shorter) / longer);
    }
    const scalar byUpdates =
        max(remainderOfSeries(history, longer, max(trend, history.residualDecay(longer))),
            remainderOfSeries(history, shorter, recent));

    // When acceleration pauses, the updates fall faster than the residual
    const scalar byResidual =
        history.accelerated
            ? errorConstants.residualSafety * errorByResidual(history, errorConstants.residualShare)
            : 0;
    return min(marginForShortHistory(history.nUpdates()) * max(byUpdates, byResidual), GREAT);
}

void ErrorEstimator::update(const Progress& progress)
{
    progress_ = progress;
    for (const auto& named : monitor_.solvedFields())
    {
        scalar& largest = largestResiduals_[named.first];
        largest = max(largest, named.second->residual());
    }
}

// All fields share the slowest mode of the flow. So none has fewer iterations' worth of movement
// left than U, or a field of the turbulence model.
scalar ErrorEstimator::byHistories(const word& field) const
{
    scalar iterationsLeft = 0;
    for (const auto& named : monitor_.withRoles({Role::velocity, Role::model}))
    {
        const scalar error = estimateError(*named.second);
        if (error < 1 && error > errorConstants.leastError)
        {
            iterationsLeft = max(iterationsLeft, error / (named.second->rate() + SMALL));
        }
    }
    // The history cannot show a time that is much longer than itself
    const FieldHistory& history = *monitor_.find(field);
    iterationsLeft = min(iterationsLeft, max(0.5 * (history.nUpdates() + 1), scalar(10)));
    return min(max(estimateError(history), iterationsLeft * history.rate()), GREAT);
}

// A residual that has grown since the record shows that the case was edited, or the fields rounded
scalar ErrorEstimator::byRecord(const word& field) const
{
    const scalar residual = largestResiduals_.count(field) ? largestResiduals_.at(field) : 0;
    if (!stored_.count(field) || !(residual > 0)
        || progress_.iterations > errorConstants.iterationsByRecord)
    {
        return GREAT;
    }
    const Record& record = stored_.at(field);
    const scalar growth = residual / (record.residual + ROOTVSMALL);
    return growth < errorConstants.residualGrowth ? record.error
                                                  : min(growth * max(record.error, SMALL), GREAT);
}

scalar ErrorEstimator::boundByHistory(const word& field, const bool acceptsLimitCycle) const
{
    const FieldHistory& history = *monitor_.find(field);
    if (history.nUpdates() < 1)
    {
        return GREAT;
    }

    // After n iterations, the field may keep its present rate of change for n/2 more. Under SIMPLE
    // it may do so at least until a disturbance has crossed the mesh.
    const scalar across = monitor_.cellsAcross();
    const label n = max(progress_.iterations, min(progress_.iterationsOfCase, label(1000)));
    const scalar horizon = max(0.5 * n, progress_.coupled ? 5 : across);
    scalar bound = max(byHistories(field), history.rate() * horizon);

    // The error of a field that only oscillates is its amplitude. A scalar gets no remedy, so its
    // limit cycle is accepted at once.
    const label half = history.nUpdates() / 2;
    if ((acceptsLimitCycle || monitor_.hasRole(field, Role::transported)) && half >= 10
        && history.updatesCancel(half))
    {
        bound = min(bound, max(history.excursion(half), history.drift(half / 2) * horizon));
    }

    // U may pause at the turning point of an oscillation while the model that drives it moves on
    const FieldHistory* viscosity = monitor_.withRole(Role::effectiveViscosity);
    if (viscosity && viscosity->nUpdates() > 0 && monitor_.hasRole(field, Role::velocity))
    {
        const scalar drift = viscosity->drift(max(viscosity->nUpdates() / 10, label(1)));
        bound = max(bound, errorConstants.sensitivityToViscosity * drift * horizon);
    }

    // No mode is slower than one that diffuses across the mesh, by a cell an iteration
    return min(bound, max(sqr(across), scalar(1e4)) * history.recentChange());
}

scalar ErrorEstimator::upperBound(const word& field) const
{
    const scalar bound = min(boundByHistory(field, progress_.acceptsLimitCycle), byRecord(field));
    // The bound of U already allows for a slow drift of the turbulence model
    return monitor_.hasRole(field, Role::model)
               ? min(bound, 0.5 * min(estimate(field), errorByTrend(*monitor_.find(field))))
               : bound;
}

scalar ErrorEstimator::stated(const word& field, const bool converged) const
{
    scalar bound = converged ? boundByHistory(field, true) : GREAT;
    if (converged && monitor_.hasRole(field, Role::model))
    {
        // Such a field also stands still when its residual is below its linear solver's tolerance
        const FieldHistory& history = *monitor_.find(field);
        bound = max(min(bound, 2 * errorByTrend(history)), errorByResidual(history, 1));
    }
    return max(min(estimate(field), bound), errorConstants.leastError);
}

// An error that comes from the stored record keeps the residual that was stored with it
ErrorEstimator::Records ErrorEstimator::records() const
{
    Records records;
    for (const auto& named : monitor_.solvedFields())
    {
        const word& field = named.first;
        const scalar error = stated(field, true);
        const bool inherited = byRecord(field) <= min(error, scalar(1));
        records[field] = {
            error, max(named.second->residual(), inherited ? stored_.at(field).residual : 0)};
    }
    return records;
}

} // namespace collocated
} // namespace Foam
