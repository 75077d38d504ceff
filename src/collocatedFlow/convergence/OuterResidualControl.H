// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ResidualLog.H"

namespace Foam
{
namespace collocated
{

//- PIMPLE's residualControl, which ends the iterations of a time step
class OuterResidualControl
{
public:
    OuterResidualControl(const fvMesh& mesh, const ResidualLog& log) : mesh_(mesh), log_(log) {}

    bool empty() const { return tolerances().empty(); }

    //- Whether each residual of the last iteration is below its `tolerance`, or below `relTol`
    //  times the first of the step. Call it after every iteration.
    bool isMet(bool firstOfStep);

private:
    const dictionary& tolerances() const;

    const fvMesh& mesh_;
    const ResidualLog& log_;
    std::map<word, scalar> first_;
};

} // namespace collocated
} // namespace Foam
