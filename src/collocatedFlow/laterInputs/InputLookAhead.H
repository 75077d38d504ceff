// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "BreakPoints.H"
#include "Input.H"

namespace Foam
{
namespace collocated
{

//- Keeps a varying time step from passing over a change of an input. A step sees its inputs only at
//  its end, so neither its error nor its Courant number would show a pulse within it.
class InputLookAhead
{
public:
    //- `caseStep` is the deltaT of the case. Inputs are probed at that interval, as far as is
    //  affordable, and at their break points.
    InputLookAhead(const Flow& flow, const scalar caseStep) : flow_(flow), caseStep_(caseStep) {}

    struct Limit
    {
        //- The part of the step over which every input is nearly a straight line
        scalar length;

        //- Whether the input that ends that part is constant in it
        bool endsWait;
    };

    //- For the step that Time is about to take. An input may leave its line by `tolerance` times
    //  its size. Collective.
    Limit limitOfStep(scalar tolerance);

private:
    struct Watched
    {
        Input input;
        BreakPoints breakPoints;

        //- Whether it is probed between its break points too
        bool isSampled;
    };

    void findInputs();

    //- From the present time; the first is just after it, and the last is the `length`
    std::vector<scalar> offsetsToProbe(const Watched& watched, scalar length) const;

    const Flow& flow_;
    const scalar caseStep_;
    std::vector<Watched> watched_;

    //- Changes when a function object adds a field, or the fvOptions are edited
    std::string digest_;
};

} // namespace collocated
} // namespace Foam
