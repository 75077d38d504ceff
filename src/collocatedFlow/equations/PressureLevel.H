// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"
#include "GaugePressure.H"
#include "Regions.H"
#include "sumOverRanks.H"

namespace Foam
{
namespace collocated
{

//- The level of the pressure: where it starts, and where it is held if no boundary sets it
class PressureLevel
{
public:
    //- Reads pRefCell or pRefPoint, and pRefValue. Without them it takes a corner cell, and says
    //  so. A starting pressure that is far off the level of the boundaries is shifted to it.
    PressureLevel(Flow& flow, const Regions& regions, GaugePressure& gauge);

    //- Whether no patch fixes p anywhere in the mesh, so that its level is arbitrary
    bool isFree() const { return allFloat_; }

    //- Adds correction(cell) to p, and shifts each floating region back to its reference
    template<class Correction>
    void correct(Correction correction)
    {
        scalarField& p = p_.primitiveFieldRef();
        scalarField shift(regions_.size(), 0.0);
        for (const label cell : references_)
        {
            // pRefValue is that of p, also where p_rgh is solved for
            const scalar level = value_ - (buoyancy_ ? buoyancy_->hydrostaticPressure(cell) : 0);
            shift[regions_.of(cell)] = -(gauge_.above(p, cell, level) + correction(cell));
        }
        if (anyFloats_)
        {
            sumOverRanks(shift);
        }
        forAll(p, cell)
        {
            gauge_.add(p, cell, correction(cell) + shift[regions_.of(cell)]);
        }
        p_.correctBoundaryConditions();
    }

private:
    struct Range
    {
        scalar lowest = VGREAT;
        scalar highest = -VGREAT;
        word patch;
    };

    //- What the boundaries fix, and the patch with the lowest value. Clears the flags of their
    //  regions.
    Range findFixedValues(boolList& floats) const;

    void startAt(const Range& fixed, const volVectorField& U);
    void replacePlaceholders();
    label namedCell(const dictionary& settings) const;
    void chooseReferences(const boolList& floats, const RunPlan& plan);

    volScalarField& p_;
    const Buoyancy* const buoyancy_;
    const Regions& regions_;
    GaugePressure& gauge_;
    const scalar value_;
    bool anyFloats_ = false;
    bool allFloat_ = false;
    //- The reference cells on this rank
    labelList references_;
};

} // namespace collocated
} // namespace Foam
