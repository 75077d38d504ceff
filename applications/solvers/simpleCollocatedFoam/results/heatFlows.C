// SPDX-License-Identifier: GPL-3.0-or-later

#include "heatFlows.H"

#include "boundaryProbes.H"
#include "coupledPolyPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- A pair of patches that T merely continues across adds nothing, and one with a jump counts once
bool mayPassHeat(const FaceMesh& faces, const fvPatchScalarField& T)
{
    const bool isPlain = hasTypeOfPatch(T);
    return faces.joins(T) ? !isPlain && refCast<const coupledPolyPatch>(T.patch().patch()).owner()
                          : !isPlain || T.coupled();
}

} // namespace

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
    for (label patchi = 0; patchi < flow.mesh.boundaryMesh().nNonProcessor(); ++patchi)
    {
        const fvPatchScalarField& T = temperature->field().boundaryField()[patchi];
        if (mayPassHeat(flow.faces, T))
        {
            const scalar datum = flow.buoyancy()->properties.TRef;
            add(termName("heatFlow", T.patch().name()),
                Foam::sum(temperature->transport().inflowThrough(patchi, datum)));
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
