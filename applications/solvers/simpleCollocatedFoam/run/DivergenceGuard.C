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

//- A size is steady while it stays within this factor
const scalar steadyBand = 1.5;

//- Until they hold steady, sound sizes lie within these factors of the case's own: for U, and for
//  the other fields, which follow it less closely
const scalar soundSpeedFactor = 3;
const scalar soundSizeFactor = 1000;

//- Upwinding can keep a wrecked flow finite. This far out for so long, it will not return.
const scalar wreckedFactor = 1000;
const label wreckedIterations = 100;

//- Keeping a state copies every field, so after the first few steps it is done only so often
const label stepsPerCopy = 8;

} // namespace

DivergenceGuard::DivergenceGuard(const volVectorField& U)
    : U_(U), mesh_(U.mesh()), sound_(mesh_), soundTime_(mesh_.time().value()),
      soundIndex_(mesh_.time().timeIndex()), startingSpeed_(peakOf(U).value)
{
    for (const word& name : mesh_.sortedNames<volScalarField>())
    {
        const auto& field = mesh_.lookupObject<volScalarField>(name);
        if (field.writeOpt() == IOobject::AUTO_WRITE)
        {
            scalars_[name].startingSize = max(mag(field)).value();
        }
    }
    restart();
}

void DivergenceGuard::restart()
{
    plausibleSpeed_ = startingSpeed_;
    prescribedSpeed_ = startingSpeed_;
    suspect_ = false;
    iterations_ = 0;
    calmFor_ = 0;
    wreckedFor_ = 0;
}

void DivergenceGuard::Trend::note(const scalar size)
{
    const bool inBand = size <= steadyBand * bandStart && bandStart <= steadyBand * size;
    steadyFor = inBand ? steadyFor + 1 : 0;
    bandStart = inBand ? bandStart : size;
    last = size;
}

// Once a size has held steady, it may wander on by the same band and still be trusted
bool DivergenceGuard::Trend::isSound(const scalar expected)
{
    if (steadyFor >= calmIterations)
    {
        trusted = steadyBand * steadyBand * last;
    }
    return last <= max(expected, trusted);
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
    prescribedSpeed_ = max(prescribedSpeed_, prescribed);

    const Peak peak = peakOf(U_);
    const bool learning =
        prescribed == 0 && (++iterations_ <= learningIterations || plausibleSpeed_ < ROOTSMALL);
    calmFor_ = mag(peak.value - speed_.last) < calmChange * speed_.last ? calmFor_ + 1 : 0;
    speed_.note(peak.value);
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
    for (auto& named : scalars_)
    {
        const Peak peak = peakOf(mesh_.lookupObject<volScalarField>(named.first));
        if (peak.value > hopelessValue)
        {
            describe(named.first, peak);
            return false;
        }
        named.second.note(peak.value);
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
    text << ' ' << describeCell(mesh_, peak.cell).c_str();
    report_ = text.str();
}

void DivergenceGuard::endStep()
{
    bool sound = speed_.isSound(soundSpeedFactor * prescribedSpeed_) && !suspect_;
    for (auto& named : scalars_)
    {
        const scalar dynamic = named.first == "p" ? sqr(speed_.last) : 0;
        const scalar start = named.second.startingSize;
        sound = named.second.isSound(soundSizeFactor * max(dynamic, start)) && sound;
    }
    const label step = mesh_.time().timeIndex();
    const bool due =
        step - soundIndex_ >= stepsPerCopy || step - mesh_.time().startTimeIndex() < stepsPerCopy;
    if (sound && due)
    {
        sound_.save();
        soundTime_ = mesh_.time().value();
        soundIndex_ = step;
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
