// SPDX-License-Identifier: GPL-3.0-or-later

#include "outflowPressure.H"

#include "fixedGradientFvPatchFields.H"
#include "wallFvPatch.H"
#include "zeroGradientFvPatchFields.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Calls use(U, p, first face) for each patch on which U is fixed and p follows the cell
template<class Use>
void forFacesOfFixedFlux(const Flow& flow, Use use)
{
    for (const label patchi : flow.faces.physicalPatches)
    {
        const fvPatchVectorField& U = flow.U.boundaryField()[patchi];
        const fvPatchScalarField& p = flow.p.boundaryField()[patchi];
        if (U.fixesValue() && !U.assignable() && !isA<wallFvPatch>(U.patch())
            && (isA<zeroGradientFvPatchScalarField>(p) || isA<fixedGradientFvPatchScalarField>(p)))
        {
            // Not by boundaryFieldRef(), which at a new time would store the old levels first
            use(U, const_cast<fvPatchScalarField&>(p), flow.faces.patchStart[patchi]);
        }
    }
}

//- The mean total pressure of what enters a cell from other cells; -GREAT if nothing does
scalar totalPressureEntering(const Flow& flow, const scalarField& total, const label cell)
{
    vector2D sums(Zero);
    for (const FaceMesh::Side& side : flow.faces.sidesOf(cell))
    {
        const scalar inflow = scalar(2 * side.isNeighbour() - 1) * flow.flux()[side.face()];
        if (side.face() < flow.faces.nTwoSided && inflow > 0)
        {
            sums += inflow * vector2D(total[side.other], 1);
        }
    }
    return sums.y() > 0 ? sums.x() / sums.y() : -GREAT;
}

} // namespace

void lowerOutflowPressure(const Flow& flow)
{
    struct Face
    {
        scalar& p;
        label cell;
        scalar dynamicPressure;
    };
    std::vector<Face> faster;
    const auto findFaster =
        [&](const fvPatchVectorField& U, fvPatchScalarField& p, const label start)
    {
        forAll(U, i)
        {
            const label cell = flow.faces.owner[start + i];
            const scalar area = mag(flow.faces.area[start + i]);
            const scalar speed = flow.flux()[start + i] / area;
            const scalar inCell = (flow.U[cell] & flow.faces.area[start + i]) / area;
            if (speed > mag(inCell))
            {
                faster.push_back({p[i], cell, 0.5 * sqr(speed)});
            }
        }
    };
    forFacesOfFixedFlux(flow, findFaster);
    if (returnReduce(faster.empty(), andOp<bool>()))
    {
        return;
    }

    // By Bernoulli's equation. The last cell does not resolve the acceleration, and may have lost
    // some of the total pressure that enters it.
    scalarField total(flow.p.primitiveField() + 0.5 * magSqr(flow.U.primitiveField()));
    total.resize(flow.faces.nSlots);
    flow.faces.halo.exchange(total);
    for (const Face& face : faster)
    {
        const scalar arriving =
            max(total[face.cell], totalPressureEntering(flow, total, face.cell));
        face.p += min(arriving - face.dynamicPressure - flow.p[face.cell], scalar(0));
    }
}

void resetOutflowPressure(const Flow& flow)
{
    const auto reset = [](const fvPatchVectorField&, fvPatchScalarField& p, label)
    { p == p.patchInternalField() + p.snGrad() / p.patch().deltaCoeffs(); };
    forFacesOfFixedFlux(flow, reset);
}

} // namespace collocated
} // namespace Foam
