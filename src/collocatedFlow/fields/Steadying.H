// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "mixedFvPatchField.H"
#include "volFields.H"

#include <map>
#include <vector>

namespace Foam
{
namespace collocated
{

//- A limiter, a condition for backflow or the viscosity of a hardly sheared fluid can jump to and
//  fro at the least change of the flow, which then never settles. This remedy lets such
//  coefficients take only a share of each change. Those that come to rest are what they would be
//  without it, and one that keeps jumping closes in on the value between at which the flow is at
//  the point of switching.
class Steadying
{
public:
    //- What is kept of one coefficient
    struct Past
    {
        scalar value;

        //- The share of the general step that it takes, with the sign of its last change
        scalar pace;
    };

    struct Memory
    {
        std::vector<Past> pasts;

        //- How often steadying had been released when these were stored
        label releases = 0;
    };

    bool active() const { return share_ < 1; }

    //- `movement` is how far the flow goes round, relative to its size. False if nothing changes.
    bool tighten(scalar movement);

    //- Ends it, and forgets the coefficients' pasts
    void release();

    //- Takes in each iteration's residual. A coefficient that lags behind a moving flow can feed a
    //  disturbance, so steadying is released once that has grown well beyond what it began with.
    //  True if it is.
    bool releaseIfHarmful(scalar residual);

    //- Replaces new values by those to use
    template<class Type>
    void apply(Field<Type>& values, Memory& memory) const
    {
        if (active())
        {
            apply(reinterpret_cast<scalar*>(values.data()),
                  values.size() * pTraits<Type>::nComponents, memory);
        }
    }

    //- Updates the conditions that blend a value and a gradient, as inletOutlet does
    template<class Type>
    void applyToConditions(GeometricField<Type, fvPatchField, volMesh>& field) const
    {
        for (label patchi = 0; active() && patchi < field.boundaryField().size(); ++patchi)
        {
            // Not by boundaryFieldRef(), which would count as a change of the field
            const auto* mixed =
                dynamic_cast<const mixedFvPatchField<Type>*>(&field.boundaryField()[patchi]);
            if (mixed && !mixed->updated())
            {
                auto& condition = const_cast<mixedFvPatchField<Type>&>(*mixed);
                condition.updateCoeffs();
                apply(condition.valueFraction(), ofConditions_[{field.name(), patchi}]);
            }
        }
    }

private:
    void apply(scalar* values, label n, Memory& memory) const;

    scalar share_ = 1;
    label releases_ = 0;

    //- The largest of the last few dozen residuals without steadying
    scalar usualResidual_ = 0;

    mutable std::map<std::pair<word, label>, Memory> ofConditions_;
};

} // namespace collocated
} // namespace Foam
