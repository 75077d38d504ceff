// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ConvergenceMonitor.H"
#include "Scalars.H"

namespace Foam
{
namespace collocated
{

//- Where a field has its largest magnitude
struct Peak
{
    word field;
    scalar magnitude;

    //- Negative on the ranks that do not hold it
    label cell;

    word timeName;
    label timeIndex;
};

//- Finds every field that the run solves for, and records it in the monitor
class SolvedFields
{
public:
    SolvedFields(const Flow& flow, const Scalars& scalars) : flow_(flow), scalars_(scalars) {}

    //- Call before an iteration. What OpenFOAM has solved for since the last one is no part of the
    //  flow, but a function object's field or the wall distance.
    void notePassiveFields();

    //- Records the present fields, with the residuals of the iteration that led to them
    void recordIn(ConvergenceMonitor& monitor, const ResidualLog& log);

    //- Records the largest speed, and gives its place
    Peak recordSpeedIn(ConvergenceMonitor& monitor);

    //- Collective
    Peak peakOf(const word& name) const;

private:
    using Role = ConvergenceMonitor::Role;

    const std::map<word, scalar>& residualsByOpenFoam() const;

    //- Calls visit(values) for the field of that name, whatever its rank
    template<class Visitor>
    void visit(const word& name, Visitor& visitor) const;

    const Flow& flow_;
    const Scalars& scalars_;

    //- Those beside U and the declared scalars that have been solved for so far
    std::map<word, Role> others_;

    bool velocityIsImposed_ = false;
};

} // namespace collocated
} // namespace Foam
