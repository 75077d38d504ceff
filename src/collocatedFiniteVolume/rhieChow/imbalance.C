// SPDX-License-Identifier: GPL-3.0-or-later

#include "imbalance.H"

#include "sumOverRanks.H"
#include "vector2D.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Of sum |U||S| on the boundary: what rounded point coordinates can leak through a sliding wall
const scalar imbalanceTolerance = 1e-5;

//- For each patch that all ranks have: the region's net outflow, and the size of the terms in it
Field<vector2D> outflowsOf(const FaceMesh& faces, const Regions& regions, const label region,
                           const volVectorField& U, const scalarField& flux)
{
    Field<vector2D> outflows(faces.mesh.boundaryMesh().nNonProcessor(), Zero);
    for (const label patchi : faces.physicalPatches)
    {
        forAll(U.boundaryField()[patchi], i)
        {
            const label face = faces.patchStart[patchi] + i;
            if (regions.of(faces.owner[face]) == region)
            {
                const scalar sliding = mag(U.boundaryField()[patchi][i]) * mag(faces.area[face]);
                outflows[patchi] += vector2D(flux[face], max(sliding, mag(flux[face])));
            }
        }
    }
    sumOverRanks(outflows);
    return outflows;
}

} // namespace

std::string describeImbalance(const FaceMesh& faces, const Regions& regions, const label region,
                              const volVectorField& U, const scalarField& flux)
{
    const Field<vector2D> outflows(outflowsOf(faces, regions, region, U, flux));
    const scalar negligible = imbalanceTolerance * sum(outflows).y();
    const scalar excess = mag(sum(outflows).x());
    // In a rotating frame a wall at rest slides too, at a speed that only the flux inside shows
    if (!(excess > negligible)
        || !(excess > imbalanceTolerance * gSumMag(flux) / faces.cellsAcross()))
    {
        return "";
    }

    OStringStream patches;
    scalar inflow = 0;
    scalar outflow = 0;
    forAll(outflows, patchi)
    {
        const scalar net = outflows[patchi].x();
        (net > 0 ? outflow : inflow) += mag(net);
        if (mag(net) > 0.01 * imbalanceTolerance * outflows[patchi].y())
        {
            patches << "\n    " << faces.mesh.boundary()[patchi].name() << ": " << mag(net)
                    << " m3/s " << (net > 0 ? "out" : "in");
        }
    }

    OStringStream text;
    if (regions.size() > 1)
    {
        const boundBox box = regions.bounds(region);
        text << "the mesh falls into " << regions.size() << " regions that no face joins. "
             << "In the region from " << box.min() << " to " << box.max() << ", ";
    }
    if (min(inflow, outflow) <= negligible)
    {
        text << (inflow > outflow ? "the inflow has no way out." : "the outflow has no way in.");
    }
    else
    {
        text << "the fixed inflow and outflow differ by " << mag(inflow - outflow) << " m3/s ("
             << 100 * mag(inflow - outflow) / inflow << "% of the inflow).";
    }
    text << patches.str().c_str()
         << "\n    Give one patch zeroGradient U and fixedValue p, or make the fluxes "
         << "balance. A moving wall must move along itself.";
    if (regions.size() > 1)
    {
        text << "\n    If the regions should be one, share their vertices or use stitchMesh; "
                "checkMesh lists them.";
    }
    return text.str();
}

} // namespace collocated
} // namespace Foam
