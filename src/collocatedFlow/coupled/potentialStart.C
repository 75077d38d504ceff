// SPDX-License-Identifier: GPL-3.0-or-later

#include "potentialStart.H"

#include "MRFZoneList.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- The velocities that best match the fluxes through each cell's faces. On a snappyHexMesh
//  mesh, the fvc::reconstruct of Debian 12's OpenFOAM gives speeds that are far too high.
vectorField reconstruct(const FaceMesh& faces, const scalarField& flux)
{
    const vector unsolved = vector::one - faces.solved;
    symmTensorField moment(faces.nSlots, Zero);
    vectorField velocity(faces.nSlots, Zero);
    forAll(flux, face)
    {
        const vector& S = faces.area[face];
        const vector normal = S / (mag(S) + ROOTVSMALL);
        for (const label cell : {faces.owner[face], faces.neighbour[face]})
        {
            moment[cell] += symm(normal * S);
            velocity[cell] += flux[face] * normal;
        }
    }
    for (label cell = 0; cell < faces.nCells; ++cell)
    {
        const symmTensor whole =
            moment[cell]
            + tr(moment[cell]) * symmTensor(unsolved.x(), 0, 0, unsolved.y(), 0, unsolved.z());
        velocity[cell] = det(whole) > 0 ? inv(whole) & velocity[cell] : vector::zero;
    }
    return velocity;
}

} // namespace

void startFromPotentialFlow(FlowEquations& equations, const CorrectionSolver& solver)
{
    Flow& flow = equations.flow();
    const FaceMesh& faces = flow.faces;
    // From rest, the first coupled step is a better guess
    if (!flow.turbulent() || !flow.fluxIsGuessed() || !equations.momentum().steady()
        || !(gMax(magSqr(flow.U.primitiveField())) > 0))
    {
        return;
    }
    flow.rotatingZones().correctBoundaryVelocity(flow.U);
    flow.U.boundaryFieldRef().updateCoeffs();
    equations.boundary().update(flow.U, flow.p, equations.force());

    scalarField flux;
    equations.continuity().interpolateBalanced(flux);
    PressureCorrection& potential = equations.pressureCorrection();
    potential.assemble(scalarField(faces.nFaces, 1.0), scalarField(faces.nSlots, 0.0));
    potential.setSource(flux);

    const scalar reduction = 0.01;
    scalarField values;
    solver.solveSymmetric(potential.system(), equations.boundary().closed(), reduction, values);
    potential.fillGhosts(values);
    scalarField change(faces.nFaces, 0.0);
    potential.correctFlux(values, change);
    flux += change;

    // The change of U on the boundary adds to that of the flux
    vectorField slots;
    faces.gather(flow.U, slots);
    for (label face = faces.nTwoSided; face < faces.nFaces; ++face)
    {
        change[face] += (slots[faces.ghostOf(face)] - slots[faces.owner[face]]) & faces.area[face];
    }
    const vectorField velocity(reconstruct(faces, change));
    flow.setFlux(std::move(flux));
    equations.momentum().correctVelocity([&](const label cell) { return velocity[cell]; });

    // Bernoulli's pressure, at the level that leaves the openings as they are
    scalarField drop(faces.nCells);
    forAll(drop, cell)
    {
        drop[cell] = 0.5 * (magSqr(flow.U[cell]) - magSqr(slots[cell]));
    }
    vector2D atOpenings(0, VSMALL);
    for (label face = faces.nTwoSided; face < faces.nFaces; ++face)
    {
        atOpenings += equations.boundary()[face].open * mag(faces.area[face])
                      * vector2D(drop[faces.owner[face]], 1);
    }
    reduce(atOpenings, sumOp<vector2D>());
    flow.p.primitiveFieldRef() += atOpenings.x() / atOpenings.y() - drop;
    flow.p.correctBoundaryConditions();
}

} // namespace collocated
} // namespace Foam
