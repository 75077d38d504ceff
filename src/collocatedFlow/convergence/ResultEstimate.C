// SPDX-License-Identifier: GPL-3.0-or-later

#include "ResultEstimate.H"

#include "mathematicalConstants.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

using Values = std::vector<scalar>::const_iterator;

//- While a field is further off than this, what a result has done says little of what it will do
const scalar earlyError = 0.02;

//- The fields must be this good before a small result is taken for zero
const scalar errorToTellZero = 1e-4;

//- A field with a smaller error is stationary
const scalar stationaryError = errorConstants.leastError;

//- Fields that oscillate by less than this count as steady, as when a limiter keeps switching
const scalar steadyAmplitude = 5e-5;

//- The mean of n values with Hann's weights, under which a part of a period hardly counts
scalar taperedMean(const Values first, const label n)
{
    scalar sum = 0;
    scalar weights = 0;
    for (label i = 0; i < n; ++i)
    {
        const scalar weight = sqr(std::sin(constant::mathematical::pi * (i + 0.5) / n));
        sum += weight * first[i];
        weights += weight;
    }
    return sum / weights;
}

//- The mean over the second half of the values. The error is the larger of a 95% interval from the
//  means of four batches, and the drift over that half.
ResultEstimate meanOf(const std::vector<scalar>& values)
{
    const auto batch = label(values.size() / 8);
    if (batch < 4)
    {
        return {ResultEstimate::Kind::converging, values.back(), GREAT, 0};
    }
    const Values first = values.end() - 4 * batch;
    scalarField means(4);
    forAll(means, i)
    {
        means[i] = taperedMean(first + i * batch, batch);
    }
    const scalar studentsT = 3.18;
    const scalar scatter = studentsT * std::sqrt(sumSqr(means - average(means)) / (3 * 4));
    const scalar drift = mag(means[3] + means[2] - means[1] - means[0]);

    const scalar mean = taperedMean(first, 4 * batch);
    const auto range = std::minmax_element(first, values.end());
    const scalar amplitude = 0.5 * (*range.second - *range.first);
    return {ResultEstimate::Kind::oscillating, mean,
            max(scatter, drift) / max(mag(mean), amplitude), amplitude};
}

//- The absolute error of a result that one field's `error` leaves. A result stands still at each of
//  its extrema, so its own history says little. Its error is instead that of the field, times how
//  far the result has been moving for each unit of the field's movement.
scalar errorFrom(const FieldHistory& field, const scalar error, const std::vector<scalar>& values)
{
    const label known = min(label(values.size()) - 1, field.nUpdates());
    if (known < 2 || !(error < GREAT))
    {
        return GREAT;
    }
    const auto changeOver = [&](const label steps)
    { return mag(values.back() - values.rbegin()[steps]); };

    const label nSamples = 12;
    const scalar furthest = max(0.6 * known, scalar(2));
    scalar sumSqr = 0;
    for (label i = 0; i < nSamples; ++i)
    {
        const auto steps = label(std::lround(1 + i * (std::floor(furthest) - 1) / (nSamples - 1)));
        sumSqr += sqr(changeOver(steps) / (field.movement(steps) + SMALL));
    }
    // A field that has moved hardly further than it has still to go, as after a restart, may have
    // done so along modes that the result does not feel
    const scalar margin =
        marginForShortHistory(known) + min(2 * error / (field.movement(known) + SMALL), scalar(2));
    scalar ofResult = margin * std::sqrt(sumSqr / nSamples) * error;

    // The result may keep changing while the field pauses
    for (label steps = max(known / 8, label(1)); steps > 0; --steps)
    {
        ofResult = max(ofResult, 0.3 * changeOver(steps));
    }
    return ofResult;
}

//- What a result still changes by while the fields are stationary
scalar roundOffOf(const std::vector<scalar>& values)
{
    if (values.size() < 3)
    {
        return GREAT;
    }
    return max(mag(values.back() - values.rbegin()[1]), mag(values.back() - values.rbegin()[2]));
}

} // namespace

// A model's fields often keep switching in a steady flow, so they do not say whether it oscillates
ResultEstimator::ResultEstimator(const ConvergenceMonitor& monitor, const bool limitersAreFrozen)
    : limitersAreFrozen_(limitersAreFrozen)
{
    const ErrorEstimator errors(monitor);
    bool anyInTransient = false;
    for (const auto& named : monitor.solvedFields())
    {
        const Field field{named.second, errors.byHistories(named.first)};
        const bool ofModel = monitor.hasRole(named.first, Role::model);
        const bool oscillates = field.history->oscillates();
        if (!(ofModel && oscillates))
        {
            fields_.push_back(field);
            largestError_ = max(largestError_, field.error);
        }
        if (!ofModel)
        {
            oscillates_ = oscillates_ || oscillates;
            amplitude_ = max(amplitude_, oscillates ? field.history->recentExcursion() : 0);
            anyInTransient = anyInTransient || !(oscillates || field.error < earlyError);
        }
    }
    oscillates_ = oscillates_ && !anyInTransient;
}

bool ResultEstimator::unsteady() const
{
    return oscillates_ && amplitude_ > steadyAmplitude;
}

ResultEstimate ResultEstimator::estimate(const std::vector<scalar>& values,
                                         const scalar roundOff) const
{
    const scalar value = values.back();
    const Values recent = values.begin() + label(0.8 * scalar(values.size() - 1));
    const auto range = std::minmax_element(recent, values.end());
    const bool zero = max(mag(*range.first), mag(*range.second)) <= roundOff;
    // While a front is still on its way, a result beyond it stands still too
    const bool fieldsHaveSettled = oscillates_ || largestError_ < earlyError;
    if (fieldsHaveSettled && (zero || (values.size() > 2 && *range.first == *range.second)))
    {
        return {ResultEstimate::Kind::constant, zero ? 0 : value, oscillates_ ? 0 : largestError_,
                0};
    }
    if (oscillates_)
    {
        return meanOf(values);
    }
    if (!(largestError_ < earlyError))
    {
        return {ResultEstimate::Kind::converging, value, GREAT, 0};
    }

    const bool stationary = largestError_ < stationaryError;
    scalar error = stationary ? max(largestError_ * mag(value), roundOffOf(values)) : 0;
    error = max(error, limitersAreFrozen_ ? largestError_ * mag(value) : 0);
    for (const Field& field : fields_)
    {
        // A field that is stationary cannot be what moves the result
        error =
            max(error,
                field.error < stationaryError ? 0 : errorFrom(*field.history, field.error, values));
    }
    const auto extremes = std::minmax_element(values.begin(), values.end());
    const bool hasFallen = mag(value) < 0.5 * max(mag(*extremes.first), mag(*extremes.second));
    if (error < GREAT && mag(value) < 3 * error && largestError_ < errorToTellZero
        && (hasFallen || stationary))
    {
        return {ResultEstimate::Kind::nearZero, value, 10 * largestError_, 0};
    }
    return {ResultEstimate::Kind::converging, value, min(error / (mag(value) + ROOTVSMALL), GREAT),
            0};
}

} // namespace collocated
} // namespace Foam
