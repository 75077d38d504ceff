// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FieldSnapshot.H"
#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- A checkpoint: a copy of the fields, and the time that they belong to
class SavedState
{
public:
    //- Saves the present fields, but for those `leftOut`. They are those at the end of the step
    //  with this `timeIndex`.
    SavedState(Flow& flow, label timeIndex, const wordList& leftOut = {},
               FieldSnapshot::Contents contents = FieldSnapshot::Contents::values);

    void save(label timeIndex);
    void restore() const;

    label timeIndex() const { return timeIndex_; }
    scalar time() const { return time_; }

private:
    void noteState(label timeIndex);

    Flow& flow_;
    FieldSnapshot fields_;
    bool fluxIsGuessed_ = false;
    label timeIndex_ = 0;
    scalar time_ = 0;
};

} // namespace collocated
} // namespace Foam
