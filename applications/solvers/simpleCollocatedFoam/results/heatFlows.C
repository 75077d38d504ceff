// SPDX-License-Identifier: GPL-3.0-or-later

#include "heatFlows.H"

namespace Foam
{
namespace collocated
{

std::vector<Published> heatFlows(const Flow& flow, const Scalars& scalars)
{
    std::vector<Published> results;
    const Scalar* temperature = scalars.temperature();
    if (!temperature)
    {
        return results;
    }

    scalar sum = 0;
    const auto add = [&](const word& quantity, const scalar value)
    {
        results.push_back({"heat", quantity, "", value, "", ""});
        sum += value;
    };
    for (const label patchi : flow.faces.physicalPatches)
    {
        const fvPatch& patch = flow.mesh.boundary()[patchi];
        if (!polyPatch::constraintType(patch.type()))
        {
            add(termName("heatFlow", patch.name()),
                temperature->transport().inflowThrough(patchi, flow.buoyancy()->properties.TRef));
        }
    }
    if (temperature->hasOptions())
    {
        add("heatSource", temperature->sourceOfOptions());
    }
    add("heatImbalance", sum);
    return results;
}

} // namespace collocated
} // namespace Foam
