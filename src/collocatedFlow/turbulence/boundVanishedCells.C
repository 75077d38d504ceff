// SPDX-License-Identifier: GPL-3.0-or-later

#include "boundVanishedCells.H"

#include "coupledPatches.H"

namespace Foam
{
namespace collocated
{

namespace
{

struct NeighbourValues
{
    NeighbourValues(const FaceMesh& faces, const volScalarField& field)
        : mean(faces.nSlots, 0.0), lowest(faces.nSlots, VGREAT)
    {
        scalarField slots;
        faces.gather(field, slots);
        scalarField count(faces.nSlots, SMALL);
        const auto add = [&](const label cell, const label other)
        {
            mean[cell] += slots[other];
            lowest[cell] = min(lowest[cell], slots[other]);
            ++count[cell];
        };
        for (label face = 0; face < faces.nTwoSided; ++face)
        {
            add(faces.owner[face], faces.neighbour[face]);
            add(faces.neighbour[face], faces.owner[face]);
        }
        mean /= count;
    }

    scalarField mean;
    scalarField lowest;
};

//- Only minima count, since k may fall as steeply at the edge of a boundary layer
labelList findVanishedCells(const Flow& flow, const volScalarField& k)
{
    const scalar vanishedFraction = 1e-4;
    const NeighbourValues around(flow.faces, k);

    // Where k has vanished alone, the state may be one of OpenFOAM's own model, and a restart must
    // not change it
    const scalar lowFraction = 1e-2;
    boolList scaleIsLow(k.size(), false);
    for (const volScalarField& field : flow.turbulence().solvedScalars())
    {
        const NeighbourValues aroundScale(flow.faces, field);
        for (label cell = 0; &field != &k && cell < k.size(); ++cell)
        {
            scaleIsLow[cell] =
                scaleIsLow[cell] || field[cell] < lowFraction * aroundScale.mean[cell];
        }
    }

    DynamicList<label> cells;
    forAll(k, cell)
    {
        if (scaleIsLow[cell] && k[cell] <= around.lowest[cell]
            && k[cell] < vanishedFraction * around.mean[cell])
        {
            cells.append(cell);
        }
    }
    return labelList(std::move(cells));
}

} // namespace

void boundVanishedCells(Flow& flow)
{
    const auto* k = flow.turbulent() ? flow.mesh.findObject<volScalarField>("k") : nullptr;

    // Of adjacent cells that have vanished, each pass finds the lowest
    const label mostPasses = 4;
    for (label pass = 0; k && pass < mostPasses; ++pass)
    {
        const labelList cells = findVanishedCells(flow, *k);
        if (returnReduce(cells.empty(), andOp<bool>()))
        {
            return;
        }
        for (volScalarField& field : flow.turbulence().solvedScalars())
        {
            const NeighbourValues around(flow.faces, field);
            scalarField& values = field.primitiveFieldRef();
            for (const label cell : cells)
            {
                values[cell] = max(values[cell], around.mean[cell]);
            }
            updateCoupledPatches(field);
        }
    }
}

} // namespace collocated
} // namespace Foam
