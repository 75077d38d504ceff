// SPDX-License-Identifier: GPL-3.0-or-later

#include "TurbulenceSteps.H"

#include "wallCells.H"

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

TurbulenceSteps::TurbulenceSteps(const Turbulence& model)
    : model_(model), fields_(model.positiveFields())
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

void TurbulenceSteps::contributeTo(Anderson::Step& step)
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
    step.turbulence = proposed_;
}

void TurbulenceSteps::apply(const Anderson::Step& step)
{
    model_.relaxBoundarySwitches();
    const float largestShift = 0.25;
    const float* taken = step.turbulence.data();
    const float* proposed = proposed_.data();
    for (volScalarField& field : fields_)
    {
        const scalar least = model_.lowerBound(field.name());
        for (scalar& value : field.primitiveFieldRef())
        {
            const scalar shift =
                std::min(std::max(*taken++ - *proposed++, -largestShift), largestShift);
            value = max(value * (2 + shift) / (2 - shift), least);
        }
        // Across a thin cell, a boundary value that lagged would be a huge gradient
        evaluateExceptWallFunctions(field);
    }
    restart();
}

} // namespace collocated
} // namespace Foam
