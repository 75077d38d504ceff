// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FieldSnapshot.H"
#include "Flow.H"

namespace Foam
{
namespace collocated
{

//- The state that the run began with, to begin again from
class StartingState
{
public:
    explicit StartingState(Flow& flow)
        : flow_(flow), fields_(flow.mesh), fluxWasGuessed_(flow.fluxIsGuessed())
    {
    }

    void restore() const
    {
        fields_.restore();
        flow_.setFlux(scalarField(flow_.flux()), fluxWasGuessed_);
        flow_.resetOptions();
        flow_.steadying().release();
    }

private:
    Flow& flow_;
    const FieldSnapshot fields_;
    const bool fluxWasGuessed_;
};

} // namespace collocated
} // namespace Foam
