// SPDX-License-Identifier: GPL-3.0-or-later

#include "SavedState.H"

namespace Foam
{
namespace collocated
{

SavedState::SavedState(Flow& flow, const label timeIndex, const wordList& leftOut,
                       const FieldSnapshot::Contents contents)
    : flow_(flow), fields_(flow.mesh, leftOut, contents)
{
    noteState(timeIndex);
}

void SavedState::save(const label timeIndex)
{
    fields_.save();
    noteState(timeIndex);
}

void SavedState::noteState(const label timeIndex)
{
    const Time& clock = flow_.mesh.time();
    fluxIsGuessed_ = flow_.fluxIsGuessed();
    timeIndex_ = timeIndex;
    time_ = clock.value() - (scalar(clock.timeIndex()) - timeIndex) * clock.deltaTValue();
}

void SavedState::restore() const
{
    fields_.restore();
    flow_.setFlux(scalarField(flow_.flux()), fluxIsGuessed_);
}

} // namespace collocated
} // namespace Foam
