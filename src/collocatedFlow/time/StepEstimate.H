// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "label.H"
#include "scalar.H"
#include "word.H"

namespace Foam
{
namespace collocated
{

//- What is known of one field after an iteration of a time step. The sizes are L2 norms, relative
//  to that of the field.
struct StepEstimate
{
    word field;

    //- The change in the last iteration
    scalar update;

    //- The error that the time step adds. At order 0 it is the whole change in the step.
    scalar timeError;

    //- What the time error of another field adds to this field's error, through a force
    scalar inducedError;

    //- The order of the estimate. It is below the scheme's until there are enough old time levels.
    label order;
    bool hasSchemeOrder;

    //- The norm that those sizes are relative to
    scalar scale;
};

} // namespace collocated
} // namespace Foam
