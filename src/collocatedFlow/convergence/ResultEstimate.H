// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ErrorEstimator.H"

namespace Foam
{
namespace collocated
{

//- What is known of a number that is worked out from the fields, such as a drag
struct ResultEstimate
{
    enum class Kind
    {
        //- It approaches a steady value
        converging,
        //- It approaches a steady value that cannot be told from zero
        nearZero,
        //- It has not moved, or is round-off
        constant,
        //- The fields oscillate, and `value` is its mean
        oscillating
    };

    Kind kind;
    scalar value;

    //- Relative to the value, or to a larger amplitude. A constant or zero result has the fields'
    //  error instead. GREAT if unknown.
    scalar error;

    //- Half the range of a result that oscillates
    scalar amplitude;
};

//- Estimates the errors of results from the histories of the fields that they depend on
class ResultEstimator
{
public:
    //- Frozen limiters may yet move, in ways that no history shows. No result is then taken to be
    //  better than the fields.
    explicit ResultEstimator(const ConvergenceMonitor& monitor, bool limitersAreFrozen = false);

    //- Whether some fields oscillate, by more than a switching limiter causes, and the others have
    //  converged
    bool unsteady() const;

    //- `values` holds one for each iteration, up to the last. Any below `roundOff` count as zero.
    ResultEstimate estimate(const std::vector<scalar>& values, scalar roundOff) const;

private:
    struct Field
    {
        const FieldHistory* history;
        scalar error;
    };

    const bool limitersAreFrozen_;
    std::vector<Field> fields_;
    scalar largestError_ = 0;
    scalar amplitude_ = 0;
    bool oscillates_ = false;
};

} // namespace collocated
} // namespace Foam
