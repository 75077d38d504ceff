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

const scalar errorAtRest = 1e-11;

//- Fields that oscillate by less than this count as steady, as when a limiter keeps switching
const scalar steadyAmplitude = 5e-5;

//- With Hann's weights, under which a part of a period hardly counts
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

//- Over the second half of the values. The error is the larger of a 95% interval from the means of
//  four batches, and the drift over that half.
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

//- While the fields are at rest, what a result still changes by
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
ResultEstimator::ResultEstimator(const std::vector<Field>& fields)
{
    bool anyInTransient = false;
    for (const Field& field : fields)
    {
        const bool oscillates = field.history->oscillates();
        if (!(field.ofModel && oscillates))
        {
            fields_.push_back(field);
            largestError_ = max(largestError_, field.error);
        }
        if (!field.ofModel)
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

    const bool atRest = largestError_ < errorAtRest;
    scalar error = atRest ? max(largestError_ * mag(value), roundOffOf(values)) : 0;
    for (const Field& field : fields_)
    {
        // A field that is at rest cannot be what moves it
        error =
            max(error, field.error < errorAtRest ? 0 : field.history->errorOf(values, field.error));
    }
    const auto extremes = std::minmax_element(values.begin(), values.end());
    const bool hasFallen = mag(value) < 0.5 * max(mag(*extremes.first), mag(*extremes.second));
    if (error < GREAT && mag(value) < 3 * error && largestError_ < errorToTellZero
        && (hasFallen || atRest))
    {
        return {ResultEstimate::Kind::nearZero, value, 10 * largestError_, 0};
    }
    return {ResultEstimate::Kind::converging, value, min(error / (mag(value) + ROOTVSMALL), GREAT),
            0};
}

} // namespace collocated
} // namespace Foam
