// SPDX-License-Identifier: GPL-3.0-or-later

#include "porousDrag.H"
#include "explicitPorositySource.H"
#include "fvMatrices.H"
#include "fvOptionList.H"
#include "porosityModel.H"

namespace Foam
{
namespace collocated
{

vectorField splitPorousDrag(const Flow& flow, scalarField& sink)
{
    DynamicList<porosityModel*> models;
    for (fv::option& option : flow.options())
    {
        const auto* source = dynamic_cast<const fv::explicitPorositySource*>(&option);
        if (source && option.isActive())
        {
            // Asking for the resistance only refreshes the model's cache
            models.append(const_cast<porosityModel*>(&source->model()));
        }
    }
    if (models.empty())
    {
        return vectorField();
    }

    fvVectorMatrix byTrace(flow.U, dimVolume * dimAcceleration);
    byTrace.diag() = 0;
    tmp<volTensorField> drag = volTensorField::New("drag", flow.mesh, dimensionedTensor(inv(dimTime), Zero));
    for (porosityModel* model : models)
    {
        model->addResistance(byTrace);
        model->addResistance(byTrace, drag.ref(), false);
    }

    const vector solved = flow.faces.solved;
    vectorField excess(flow.faces.nSlots, Zero);
    forAll(sink, cell)
    {
        // Row sums are exact along the axes, and on the safe side when the zone is turned
        const vector rowSums = cmptMag(drag()[cell]) & solved;
        const scalar least = cmptMin(rowSums + cmptMax(rowSums) * (vector::one - solved));
        sink[cell] = max(sink[cell] - byTrace.diag()[cell] / flow.mesh.V()[cell], scalar(0)) + least;
        excess[cell] = cmptMultiply(solved, rowSums - least * vector::one);
    }
    return excess;
}

} // namespace collocated
} // namespace Foam
