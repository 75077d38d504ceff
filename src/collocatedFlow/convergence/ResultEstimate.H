// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ErrorEstimate.H"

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
        //- It does too, and that value cannot be told from zero
        nearZero,
        //- It has not moved, or is round-off
        still,
        //- The fields go round in circles, and `value` is its mean
        circling
    };

    Kind kind;
    scalar value;

    //- Relative to the value, or to a larger amplitude; or where there is no such measure, the
    //  fields' own. GREAT if unknown.
    scalar error;

    //- Half the range of one that circles
    scalar amplitude;
};

//- The fields that results are worked out from
class FieldOutlook
{
public:
    explicit FieldOutlook(std::vector<const ErrorEstimate*> fields);

    //- Whether some go round in circles, by more than the jitter of a switch, and none is on its
    //  way elsewhere
    bool unsteady() const { return circles_ && widestCircle_ > incurableJitter; }

    //- `values` holds one for each iteration, up to the last. Any below `roundOff` count as zero.
    ResultEstimate estimate(const std::vector<scalar>& values, scalar roundOff) const;

private:
    const std::vector<const ErrorEstimate*> fields_;
    scalar largestError_ = 0;
    scalar widestCircle_ = 0;
    bool circles_ = false;
};

} // namespace collocated
} // namespace Foam
