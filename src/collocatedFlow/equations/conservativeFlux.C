// SPDX-License-Identifier: GPL-3.0-or-later

#include "conservativeFlux.H"

#include "PressureCorrection.H"
#include "boundaryProbes.H"

namespace Foam
{
namespace collocated
{

void makeFluxConservative(Flow& flow, const CorrectionSolver& solver)
{
    const FaceMesh& faces = flow.faces;
    const wordList patchTypes(flow.mesh.boundaryMesh().types());
    wordList conditions(patchTypes);
    for (const label patchi : faces.physicalPatches)
    {
        const boolList free(findFreeFaces(flow.U.boundaryField()[patchi],
                                          flow.p.boundaryField()[patchi], flow.phi()));
        const bool isOpen = returnReduce(free.found(true), orOp<bool>());
        conditions[patchi] = patchTypes[patchi] == "empty" ? "empty"
                             : isOpen                      ? "fixedValue"
                                                           : "zeroGradient";
    }
    volScalarField potential(IOobject("potential", flow.mesh.time().timeName(), flow.mesh),
                             flow.mesh, dimensionedScalar(dimless, Zero), conditions, patchTypes);
    FlowBoundary boundary(faces, flow.regions, flow.phi());
    boundary.update(flow.U, potential, BodyForce(faces));

    scalarField flux(flow.flux());
    PressureCorrection laplacian(faces, flow.regions, boundary);
    laplacian.assemble(scalarField(faces.nFaces, 1.0), scalarField(faces.nSlots, 0.0));
    laplacian.setSource(flux);
    const scalar reduction = 1e-10;
    scalarField values;
    solver.solveSymmetric(laplacian.system(), boundary.closed(), reduction, values);
    laplacian.fillGhosts(values);
    laplacian.correctFlux(values, flux);
    flow.setFlux(std::move(flux));
}

} // namespace collocated
} // namespace Foam
