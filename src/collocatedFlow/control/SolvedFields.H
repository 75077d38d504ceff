// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ConvergenceMonitor.H"
#include "Scalars.H"

#include <set>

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

    //- Records the present fields, with the residuals of the iteration that led to them
    void recordIn(ConvergenceMonitor& monitor, const ResidualLog& log);

    //- Records the largest speed, and gives its place
    Peak recordSpeedIn(ConvergenceMonitor& monitor);

    //- Collective
    Peak peakOf(const word& name) const;

private:
    using Role = ConvergenceMonitor::Role;

    void allowForRest(FieldHistory& velocity) const;
    void recordModel(ConvergenceMonitor& monitor, const ResidualLog& log);
    void recordObjectFields(ConvergenceMonitor& monitor, const ResidualLog& log);

    //- Calls visit(values) for the field of that name, whatever its rank
    template<class Visitor>
    void visit(const word& name, Visitor& visitor) const;

    const Flow& flow_;
    const Scalars& scalars_;

    //- Those that have been solved for so far
    std::set<word> modelFields_;
    std::set<word> objectFields_;

    //- Those that Scalars has named. The run no longer waits for one whose object has ended.
    std::set<word> transportFields_;

    bool velocityIsImposed_ = false;
    scalar temperatureRange_ = 0;
};

} // namespace collocated
} // namespace Foam
