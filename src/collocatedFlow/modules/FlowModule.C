// SPDX-License-Identifier: GPL-3.0-or-later

#include "FlowModule.H"

#include "fixedValueFvPatchFields.H"
#include "vector2D.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- A visitor that finds the peak on this rank. A value that is not a number counts as the largest.
struct LocalPeak
{
    scalar largestSqr = 0;
    label cell = -1;

    template<class VolField>
    void operator()(const VolField& field)
    {
        for (label i = 0; i < field.size() && largestSqr < VGREAT; ++i)
        {
            const scalar sizeSqr = magSqr(field[i]);
            if (!(sizeSqr <= largestSqr))
            {
                largestSqr = std::isfinite(sizeSqr) ? sizeSqr : VGREAT;
                cell = i;
            }
        }
    }
};

} // namespace

Peak findPeak(const Flow& flow, const word& field)
{
    LocalPeak local;
    visitField(flow, field, local);
    const scalar largestSqr = returnReduce(local.largestSqr, maxOp<scalar>());
    const Time& clock = flow.mesh.time();
    return {field, std::sqrt(largestSqr), local.largestSqr == largestSqr ? local.cell : -1,
            clock.timeName(), clock.timeIndex()};
}

void FlowModule::recordIn(ConvergenceMonitor& monitor, const ResidualLog& log)
{
    const scalar ofPressure = log.residual(flow_.p.name());
    FieldHistory& velocity = monitor.field(flow_.U.name(), Role::velocity);
    velocity.mayVanish = !velocityIsImposed_;
    velocity.record(flow_.U, max(log.residual(flow_.U.name()), ofPressure));
    RecordField{monitor, Role::pressure, ofPressure}(flow_.p);
}

Peak FlowModule::recordSpeedIn(ConvergenceMonitor& monitor, const scalar drivenSpeed)
{
    // The largest squared speed on the patches that drive the flow, such as a far field; and on
    // those of them whose values follow the cells nowhere
    scalar imposedSqr = 0;
    scalar prescribedSqr = 0;
    for (const fvPatchVectorField& patch : flow_.U.boundaryField())
    {
        if (patch.fixesValue() && !patch.assignable() && patch.size() > 0)
        {
            const scalar speedSqr = max(magSqr(patch));
            imposedSqr = max(imposedSqr, speedSqr);
            prescribedSqr =
                max(prescribedSqr, isA<fixedValueFvPatchVectorField>(patch) ? speedSqr : 0);
        }
    }
    const vector2D largestSqr =
        returnReduce(vector2D(imposedSqr, prescribedSqr), maxOp<vector2D>());
    velocityIsImposed_ = largestSqr.x() > 0;

    Peak peak = findPeak(flow_, flow_.U.name());
    monitor.recordSpeed(peak.magnitude, max(std::sqrt(largestSqr.y()), drivenSpeed));
    return peak;
}

} // namespace collocated
} // namespace Foam
