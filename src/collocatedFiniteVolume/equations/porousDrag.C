// SPDX-License-Identifier: GPL-3.0-or-later

#include "fvMatrices.H"
#include "fvOptionList.H"
#include "porosityModel.H"
#include "porousDrag.H"

namespace Foam
{
namespace collocated
{

PorousDrag::PorousDrag(const Flow& flow, scalarField& sink) : zone(flow.faces.nSlots, 0.0)
{
    DynamicList<porosityModel*> models;
    for (fv::option& option : flow.options())
    {
        auto* model = flow.mesh.getObjectPtr<porosityModel>(option.name());
        if (model && option.isActive())
        {
            models.append(model);
        }
    }
    if (models.empty())
    {
        return;
    }

    fvVectorMatrix byTrace(flow.U, dimVolume * dimAcceleration);
    byTrace.diag() = 0;
    tmp<volTensorField> drag =
        volTensorField::New("drag", flow.mesh, dimensionedTensor(inv(dimTime), Zero));
    forAll(models, i)
    {
        models[i]->addResistance(byTrace);
        models[i]->addResistance(byTrace, drag.ref(), false);
        for (const label zoneID : models[i]->cellZoneIDs())
        {
            for (const label cell : flow.mesh.cellZones()[zoneID])
            {
                // No two sums of these are alike
                zone[cell] += std::exp(1 / scalar(i + 1));
            }
        }
    }
    flow.faces.halo.exchange(zone);

    const vector solved = flow.faces.solved;
    excess.resize(flow.faces.nSlots, Zero);
    forAll(sink, cell)
    {
        // Row sums are exact along the axes, and on the safe side when the zone is turned
        const vector rowSums = cmptMag(drag()[cell]) & solved;
        const scalar least = cmptMin(rowSums + cmptMax(rowSums) * (vector::one - solved));
        sink[cell] =
            max(sink[cell] - byTrace.diag()[cell] / flow.mesh.V()[cell], scalar(0)) + least;
        excess[cell] = cmptMultiply(solved, rowSums - least * vector::one);
    }
}

} // namespace collocated
} // namespace Foam
