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

//- A limiter, a backflow condition or the viscosity of a hardly sheared fluid can switch between
//  two values in every iteration, and so keep the flow in a limit cycle. This under-relaxes such
//  coefficients. One that settles takes the value that it would have anyway. One that keeps
//  switching is frozen between its two values, which changes the converged equations there.
class LimiterRelaxation
{
public:
    //- The relaxed values of a set of coefficients
    struct Memory
    {
        struct Coefficient
        {
            scalar value;

            //- Its own multiplier of the relaxation factor, with the sign of its last change
            scalar gain;
        };
        std::vector<Coefficient> coefficients;

        //- They are void once relaxation has been switched off and on again
        label period = 0;
    };

    bool active() const { return factor_ < 1; }

    //- A factor of 1 switches it off
    void setFactor(scalar factor);

    //- Whether a convection scheme keeps the weights of the iteration before. A time step that adds
    //  iterations to the case's own does, since a limiter would keep them from converging.
    bool weightsAreFrozen() const { return nAdded_ > 0; }

    //- `nAdded` counts those iterations. From the second on, the blends of the boundary conditions
    //  are frozen too.
    void freezeAfter(label nAdded);

    //- The largest relative difference, since the last reset, between a coefficient as the case
    //  defines it and as it was used. Collective.
    scalar largestDeparture() const { return returnReduce(departure_, maxOp<scalar>()); }
    void resetDeparture() { departure_ = 0; }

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

    //- Updates the boundary conditions that blend a value and a gradient, as inletOutlet does
    template<class Type>
    void applyToBoundary(GeometricField<Type, fvPatchField, volMesh>& field) const
    {
        for (label patchi = 0;
             (active() || blendsAreFrozen()) && patchi < field.boundaryField().size(); ++patchi)
        {
            // Not by boundaryFieldRef(), which would count as a change of the field
            const auto* mixed =
                dynamic_cast<const mixedFvPatchField<Type>*>(&field.boundaryField()[patchi]);
            if (mixed && !mixed->updated())
            {
                auto& patchField = const_cast<mixedFvPatchField<Type>&>(*mixed);
                patchField.updateCoeffs();
                applyToBlend(patchField.valueFraction(), {field.name(), patchi});
            }
        }
    }

    bool blendsAreFrozen() const { return nAdded_ > 1; }

private:
    using PatchOfField = std::pair<word, label>;

    void apply(scalar* values, label n, Memory& memory) const;
    void applyToBlend(scalarField& fractions, const PatchOfField& patch) const;

    scalar factor_ = 1;
    label nAdded_ = 0;
    label period_ = 0;
    mutable scalar departure_ = 0;
    mutable std::map<PatchOfField, Memory> ofPatches_;
    mutable std::map<PatchOfField, scalarField> frozenBlends_;
};

} // namespace collocated
} // namespace Foam
