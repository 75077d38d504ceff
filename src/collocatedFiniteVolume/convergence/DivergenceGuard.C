// SPDX-License-Identifier: GPL-3.0-or-later

#include "DivergenceGuard.H"

#include "cellSurroundings.H"
#include "fixedValueFvPatchFields.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Times the plausible speed: a state to stop keeping, and one to give up on
const scalar suspectFactor = 50;
const scalar hopelessFactor = 1e8;

//- For any field, well short of overflow in the products that models form
const scalar hopelessValue = 1e40;

//- Without a prescribed speed, the first iterations show what is plausible
const label learningIterations = 5;

//- A high speed that holds steady for so long is real, as in a nozzle
const label calmIterations = 10;
const scalar calmChange = 0.01;

//- Upwinding can keep a wrecked flow finite. This far out for so long, it will not return.
const scalar wreckedFactor = 1000;
const label wreckedIterations = 100;

} // namespace

DivergenceGuard::DivergenceGuard(const volVectorField& U)
    : U_(U), mesh_(U.mesh()), sound_(mesh_), soundTime_(mesh_.time().value()),
      soundIndex_(mesh_.time().timeIndex()), plausibleSpeed_(peakOf(U).value)
{
    for (const word& name : mesh_.sortedNames<volScalarField>())
    {
        if (mesh_.lookupObject<volScalarField>(name).writeOpt() == IOobject::AUTO_WRITE)
        {
            scalarNames_.append(name);
        }
    }
}

template<class Type>
DivergenceGuard::Peak DivergenceGuard::peakOf(const UList<Type>& values)
{
    Peak peak{0, -1};
    forAll(values, cell)
    {
        const scalar size = magSqr(values[cell]);
        if (!(size <= peak.value))
        {
            peak = {std::isfinite(size) ? size : VGREAT, cell};
            if (peak.value == VGREAT)
            {
                break;
            }
        }
    }
    const scalar largest = returnReduce(peak.value, maxOp<scalar>());
    return {std::sqrt(largest), peak.value == largest ? peak.cell : -1};
}

bool DivergenceGuard::velocityHolds()
{
    scalar prescribed = 0;
    for (const fvPatchVectorField& patch : U_.boundaryField())
    {
        if (!patch.assignable() && patch.size() > 0 && isA<fixedValueFvPatchVectorField>(patch))
        {
            prescribed = max(prescribed, max(magSqr(patch)));
        }
    }
    prescribed = std::sqrt(returnReduce(prescribed, maxOp<scalar>()));
    plausibleSpeed_ = max(plausibleSpeed_, prescribed);

    const Peak peak = peakOf(U_);
    const Time& time = mesh_.time();
    const bool learning = prescribed == 0
                          && (time.timeIndex() - time.startTimeIndex() <= learningIterations
                              || plausibleSpeed_ < ROOTSMALL);
    calmFor_ = mag(peak.value - lastPeak_) < calmChange * lastPeak_ ? calmFor_ + 1 : 0;
    lastPeak_ = peak.value;
    if ((learning || calmFor_ >= calmIterations) && peak.value < hopelessFactor)
    {
        plausibleSpeed_ = max(plausibleSpeed_, peak.value);
    }

    // Where it first goes wrong says more than where it ends up
    const bool wasSuspect = suspect_;
    suspect_ = peak.value > suspectFactor * plausibleSpeed_;
    if (suspect_ && !wasSuspect)
    {
        describe(U_.name(), peak);
    }
    wreckedFor_ = suspect_ ? wreckedFor_ + (peak.value > wreckedFactor * plausibleSpeed_) : 0;
    return wreckedFor_ < wreckedIterations
           && peak.value <= hopelessFactor * max(plausibleSpeed_, scalar(1));
}

bool DivergenceGuard::othersHold()
{
    for (const word& name : scalarNames_)
    {
        const Peak peak = peakOf(mesh_.lookupObject<volScalarField>(name));
        if (peak.value > hopelessValue)
        {
            describe(name, peak);
            return false;
        }
    }
    return true;
}

void DivergenceGuard::describe(const word& field, const Peak& peak)
{
    OStringStream text;
    text << field << " diverged. At time " << mesh_.time().timeName() << " (iteration "
         << mesh_.time().timeIndex() << ") it ";
    if (peak.value < sqrt(VGREAT))
    {
        text << "reached " << peak.value;
    }
    else
    {
        text << "stopped being a number";
    }
    text << ' ' << describeCell(mesh_, peak.cell).c_str()
         << "\nTry lower relaxationFactors, an upwind or hybrid scheme, a better mesh or other "
            "conditions at that place, or a start from potentialFoam.";
    report_ = text.str();
}

void DivergenceGuard::endStep()
{
    if (!suspect_)
    {
        sound_.save();
        soundTime_ = mesh_.time().value();
        soundIndex_ = mesh_.time().timeIndex();
    }
}

bool DivergenceGuard::restoreSoundState(Time& time) const
{
    sound_.restore();
    time.setTime(soundTime_, soundIndex_);
    return soundIndex_ != time.startTimeIndex();
}

} // namespace collocated
} // namespace Foam
