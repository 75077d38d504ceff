// SPDX-License-Identifier: GPL-3.0-or-later

#include "caseChecks.H"
#include "coupledPolyPatch.H"

namespace Foam
{
namespace collocated
{

void checkMesh(const fvMesh& mesh, Findings& findings)
{
    const scalarField& volume = mesh.cellVolumes();
    label inverted = 0;
    point example(-VGREAT, 0, 0);
    forAll(volume, cell)
    {
        if (!(volume[cell] > 0) && inverted++ == 0)
        {
            example = mesh.cellCentres()[cell];
        }
    }
    const label total = returnReduce(inverted, sumOp<label>());
    if (inverted > 0)
    {
        findings.error("constant/polyMesh", "")
            << total << " cells have zero or negative volume, one of them at " << example
            << ". Run checkMesh and mend the mesh; in blockMeshDict, check the order of each "
               "block's vertices.";
    }

    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        const auto* coupled = dynamic_cast<const coupledPolyPatch*>(&patch);
        if (patch.type() == "overset")
        {
            findings.error("constant/polyMesh/boundary", patch.name())
                << "Overset patches are not supported. Use overSimpleFoam.";
        }
        else if (coupled && coupled->forwardT().size() > 1)
        {
            findings.error("constant/polyMesh/boundary", patch.name())
                << "A rotation that differs from face to face is not supported. Give the patch "
                   "'transform rotational' with its axis and centre.";
        }
    }
}

} // namespace collocated
} // namespace Foam
