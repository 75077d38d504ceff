// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"
#include "OptionTerms.H"

namespace Foam
{
namespace collocated
{

//- OpenFOAM makes a porous zone's drag implicit by the trace of its tensor. Where the zone is
//  anisotropic that is far too stiff along the open direction, and takes thousands of iterations.
//  So the tensor is taken from the models, in place of what their options would add.
class PorousDrag
{
public:
    //- Evaluates the active zones of fvOptions and those of porosityProperties, for the current U
    explicit PorousDrag(const Flow& flow);

    //- The options that this stands for
    const wordList& options() const { return options_; }

    //- Adds the force, and as the sink the least drag of any component
    void addTo(Sources<vector>& sources) const;

    //- What each component has beyond that; empty if no zone is active
    const vectorField& excess() const { return excess_; }

    //- A number for each cell and ghost that is the same where the same drag acts
    const scalarField& zone() const { return zone_; }

private:
    wordList options_;
    Sources<vector> sources_;
    vectorField excess_;
    scalarField zone_;
};

} // namespace collocated
} // namespace Foam
