// SPDX-License-Identifier: GPL-3.0-or-later

#include "PorousDrag.H"

#include "fvMatrices.H"
#include "fvOptionList.H"
#include "porosityModel.H"

namespace Foam
{
namespace collocated
{

PorousDrag::PorousDrag(const Flow& flow) : zone_(flow.faces.nSlots, 0.0)
{
    std::vector<porosityModel*> models;
    for (fv::option& option : flow.options())
    {
        if (flow.mesh.foundObject<porosityModel>(option.name()) && option.isActive()
            && option.applyToField(flow.U.name()) >= 0)
        {
            options_.append(option.name());
            models.push_back(&flow.mesh.lookupObjectRef<porosityModel>(option.name()));
        }
    }
    for (const auto& zone : flow.porousZones())
    {
        models.push_back(zone.get());
    }
    if (models.empty())
    {
        return;
    }

    const fvVectorMatrix equation(flow.U, dimVolume * dimAcceleration);
    tmp<volTensorField> drag =
        volTensorField::New("drag", flow.mesh, dimensionedTensor(inv(dimTime), Zero));
    for (std::size_t i = 0; i < models.size(); ++i)
    {
        porosityModel& model = *models[i];
        model.addResistance(equation, drag.ref(), false);
        for (const label zoneID : model.cellZoneIDs())
        {
            for (const label cell : flow.mesh.cellZones()[zoneID])
            {
                // No two sums of these are alike
                zone_[cell] += std::exp(1 / scalar(i + 1));
            }
        }
    }
    flow.faces.halo.exchange(zone_);

    const vector solved = flow.faces.solved;
    sources_.rate = -(drag().primitiveField() & flow.U.primitiveField());
    sources_.sink.resize(flow.faces.nCells);
    excess_.resize(flow.faces.nSlots, Zero);
    forAll(sources_.sink, cell)
    {
        // Row sums are exact along the axes, and on the safe side when the zone is turned
        const vector rowSums = cmptMag(drag()[cell]) & solved;
        const scalar least = cmptMin(rowSums + cmptMax(rowSums) * (vector::one - solved));
        sources_.sink[cell] = least;
        excess_[cell] = cmptMultiply(solved, rowSums - least * vector::one);
    }
}

void PorousDrag::addTo(Sources<vector>& sources) const
{
    if (!excess_.empty())
    {
        sources.rate += sources_.rate;
        sources.sink += sources_.sink;
    }
}

} // namespace collocated
} // namespace Foam
