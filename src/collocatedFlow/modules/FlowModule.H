// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "PhysicsModule.H"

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

//- Collective
Peak findPeak(const Flow& flow, const word& field);

//- U and p. Their step is that of a FlowAlgorithm.
class FlowModule : public PhysicsModule
{
public:
    explicit FlowModule(const Flow& flow) : flow_(flow) {}

    void recordIn(ConvergenceMonitor& monitor, const ResidualLog& log) override;

    //- Records the largest speed, and gives its place. `drivenSpeed` is what a body force can
    //  bring. Collective.
    Peak recordSpeedIn(ConvergenceMonitor& monitor, scalar drivenSpeed);

private:
    const Flow& flow_;

    //- Whether a boundary condition keeps the fluid moving, so that U cannot vanish
    bool velocityIsImposed_ = false;
};

} // namespace collocated
} // namespace Foam
