// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FieldSnapshot.H"
#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- A copy of the fields, and the time that they belong to
class SavedState
{
public:
    //- Saves the present fields, but for those `leftOut`. `timeIndex` is that of the step at whose
    //  end they stand.
    SavedState(Flow& flow, label timeIndex, const wordList& leftOut = {});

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

//- The two states that a run can return to
struct Checkpoints
{
    //- Before the first step. A rejected step of the flow must not undo the `transientScalars`.
    Checkpoints(Flow& flow, const wordList& transientScalars);

    //- The initial fields. A transient run moves it on to a recent time step that was bounded.
    SavedState start;

    //- The iterate with about the lowest residual; in a transient run, of the present time step
    SavedState best;
};

} // namespace collocated
} // namespace Foam
