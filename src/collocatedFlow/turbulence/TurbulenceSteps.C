// SPDX-License-Identifier: GPL-3.0-or-later

#include "TurbulenceSteps.H"

#include "coupledPatches.H"

namespace Foam
{
namespace collocated
{

namespace
{
//- 2 (b - a)/(b + a) is close to log(b/a), but cheaper, and bounded
float relativeChange(const scalar from, const scalar to)
{
    return float(2 * (to - from) / (mag(to) + mag(from) + ROOTVSMALL));
}
} // namespace

TurbulenceSteps::TurbulenceSteps(const Turbulence& model) : fields_(model.positiveFields())
{
    restart();
}

void TurbulenceSteps::restart()
{
    start_.clear();
    for (const volScalarField& field : fields_)
    {
        start_.insert(start_.end(), field.begin(), field.end());
    }
}

void TurbulenceSteps::appendTo(Anderson::Step& step)
{
    proposed_.clear();
    const scalar* start = start_.data();
    for (const volScalarField& field : fields_)
    {
        for (const scalar value : field.primitiveField())
        {
            proposed_.push_back(relativeChange(*start++, value));
        }
    }
    step.passengers.insert(step.passengers.end(), proposed_.begin(), proposed_.end());
}

void TurbulenceSteps::apply(const Anderson::Step& step)
{
    const float largestShift = 0.25;
    const float* taken = step.passengers.data() + (step.passengers.size() - proposed_.size());
    const float* proposed = proposed_.data();
    for (volScalarField& field : fields_)
    {
        for (scalar& value : field.primitiveFieldRef())
        {
            const scalar shift =
                std::min(std::max(*taken++ - *proposed++, -largestShift), largestShift);
            value *= (2 + shift) / (2 - shift);
        }
        // The wall functions can be evaluated only within the model's own correction
        updateCoupledPatches(field);
    }
    restart();
}

} // namespace collocated
} // namespace Foam
