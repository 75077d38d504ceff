// SPDX-License-Identifier: GPL-3.0-or-later

#include "divergedStart.H"

#include "fixedValueFvPatchFields.H"

namespace Foam
{
namespace collocated
{

void discardDivergedStart(Flow& flow)
{
    if (flow.plan.frozen || flow.plan.flowMarches() || flow.mesh.time().startTimeIndex() > 0)
    {
        return;
    }
    scalar prescribed = 0;
    for (const fvPatchVectorField& patch : flow.U.boundaryField())
    {
        if (isA<fixedValueFvPatchVectorField>(patch) && !patch.assignable() && patch.size() > 0)
        {
            prescribed = max(prescribed, max(mag(patch)));
        }
    }
    reduce(prescribed, maxOp<scalar>());

    // A nozzle that is narrower still loses no more than its head start
    const scalar largestRatio = 1e4;
    const scalar largest = gMax(mag(flow.U.primitiveField()));
    if (prescribed > 0 && largest > largestRatio * prescribed)
    {
        WarningInFunction << "The initial U reaches " << largest
                          << ", but no patch prescribes more than " << prescribed
                          << ". potentialFoam may have diverged, so the run starts from rest."
                          << endl;
        flow.setAtRest();
    }
}

} // namespace collocated
} // namespace Foam
