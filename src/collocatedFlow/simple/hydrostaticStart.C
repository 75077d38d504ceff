// SPDX-License-Identifier: GPL-3.0-or-later

#include "hydrostaticStart.H"

namespace Foam
{
namespace collocated
{

void startFromHydrostaticPressure(FlowEquations& equations, const CorrectionSolver& solver)
{
    Flow& flow = equations.flow();
    const FaceMesh& faces = flow.faces;
    const auto varies = [](const scalarField& cells) { return gMax(cells) > gMin(cells); };

    // A steady run forgets its start, but a stratification that has been stirred settles slowly
    const bool needed = (flow.plan.flowMarches() && equations.momentum().hasOptions())
                        || (flow.buoyancy() && varies(flow.buoyancy()->T));
    if (!needed || !flow.fluxIsGuessed() || varies(flow.p))
    {
        return;
    }
    equations.momentum().assemble();
    const FlowBoundary& boundary = equations.boundary();
    scalarField flux(equations.force().rise() * faces.areaByDistance);
    for (label face = faces.nTwoSided; face < faces.nFaces; ++face)
    {
        flux[face] *= boundary[face].open;
    }

    PressureCorrection& laplacian = equations.pressureCorrection();
    laplacian.assemble(scalarField(faces.nFaces, 1.0), scalarField(faces.nSlots, 0.0));
    laplacian.setSource(flux);
    const scalar reduction = 1e-12;
    scalarField pressure;
    solver.solveSymmetric(laplacian.system(), boundary.closed(), reduction, pressure);
    equations.pressureLevel().correct([&](const label cell) { return pressure[cell]; });
}

} // namespace collocated
} // namespace Foam
