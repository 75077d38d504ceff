// SPDX-License-Identifier: GPL-3.0-or-later

#include "PressureLevel.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- The cell with the nearest centre. Of equally near ones the lowest in x, y, z
//  is taken, so that a point on a face finds the same cell on any number of ranks.
label nearestCell(const fvMesh& mesh, const point& target)
{
    const vectorField& centres = mesh.cellCentres();
    const scalar nudge = 1e-7 * Foam::sqrt(gMin(magSqr(centres - target)));
    const scalarField distance(magSqr(centres - (target - nudge * vector(1, 0.3, 0.1))));
    const scalar least = gMin(distance);
    const label cell = distance.find(least);
    const label holder =
        returnReduce(cell >= 0 ? UPstream::myProcNo() : UPstream::nProcs(), minOp<label>());
    return holder == UPstream::myProcNo() ? cell : -1;
}

} // namespace

PressureLevel::PressureLevel(const volScalarField& p, const dictionary& settings)
    : needed_(p.needReference()), value_(settings.getOrDefault<scalar>("pRefValue", 0))
{
    if (!needed_)
    {
        return;
    }
    const fvMesh& mesh = p.mesh();
    Info << "No patch fixes p, so its level is held at " << value_ << " in one cell" << nl << endl;
    if (settings.found("pRefCell"))
    {
        const label cell = settings.get<label>("pRefCell");
        const label available =
            returnReduce(UPstream::master() ? mesh.nCells() : 0, sumOp<label>());
        if (cell < 0 || cell >= available)
        {
            FatalIOErrorInFunction(settings)
                << "pRefCell is " << cell << ". Give a cell from 0 to " << available - 1
                << ", or a pRefPoint." << exit(FatalIOError);
        }
        cell_ = UPstream::master() ? cell : -1;
    }
    else if (settings.found("pRefPoint"))
    {
        const point target = settings.get<point>("pRefPoint");
        boundBox domain(mesh.bounds());
        domain.inflate(1e-6);
        if (!domain.contains(target))
        {
            FatalIOErrorInFunction(settings)
                << "pRefPoint " << target << " lies outside the mesh. Give a point within "
                << mesh.bounds() << '.' << exit(FatalIOError);
        }
        cell_ = nearestCell(mesh, target);
    }
    else
    {
        cell_ = nearestCell(mesh, mesh.bounds().min());
        Info << "SIMPLE has no pRefCell or pRefPoint: taking the cell nearest to "
             << mesh.bounds().min() << nl << endl;
    }
}

void PressureLevel::apply(volScalarField& p) const
{
    if (needed_)
    {
        p.primitiveFieldRef() += returnReduce(cell_ >= 0 ? value_ - p[cell_] : 0, sumOp<scalar>());
    }
}

} // namespace collocated
} // namespace Foam
