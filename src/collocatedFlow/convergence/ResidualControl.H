// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ResidualLog.H"
#include "simpleControl.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- SIMPLE/residualControl as simpleFoam reads it, and with the components of U as well
class ResidualControl : private simpleControl
{
public:
    ResidualControl(fvMesh& mesh, const ResidualLog& log);

    struct Miss
    {
        word name;
        scalar residual;
        scalar tolerance;
    };

    struct Outcome
    {
        //- Whether any residual had a tolerance
        bool applies = false;
        std::vector<Miss> misses;

        bool met() const { return applies && misses.empty(); }
    };

    bool empty() const { return residualControl_.empty(); }

    //- Takes in any edit of fvSolution, and keeps the fields that models relax against
    void beginStep();

    void beginIteration(const bool firstOfStep) { setFirstIterFlag(false, firstOfStep); }

    //- Of every equation, in the first iteration of the step. OpenFOAM has forgotten those of the
    //  function objects by then.
    Outcome ofStep(const std::map<word, scalar>& ofFunctionObjects) const;

    //- Of the flow and the scalars, in the last iteration
    Outcome ofIteration() const;

private:
    void compare(const word& name, scalar residual, Outcome& outcome) const;
    void compareComponents(Outcome& outcome) const;

    const ResidualLog& log_;
};

} // namespace collocated
} // namespace Foam
