// SPDX-License-Identifier: GPL-3.0-or-later

#include "caseChecks.H"
#include "coupledPolyPatch.H"
#include "emptyPolyPatch.H"
#include "processorPolyPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{

// OpenFOAM solves for no component of U that an empty face has any part of its normal in.
// So no other face may look that way.
void checkEmptyPatches(const fvMesh& mesh, Findings& findings)
{
    if (mesh.nSolutionD() == 3)
    {
        return;
    }
    const vector unsolved = 0.5 * (vector::one - vector(mesh.solutionD()));
    const auto anyLooksThatWay = [&](const UList<vector>& areas)
    {
        return std::any_of(areas.begin(), areas.end(),
                           [&](const vector& S)
                           { return magSqr(cmptMultiply(unsolved, S)) > 0.5 * magSqr(S); });
    };

    bool crossed = anyLooksThatWay(SubList<vector>(mesh.faceAreas(), mesh.nInternalFaces()));
    bool tilted = false;
    std::string names;
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        if (isA<emptyPolyPatch>(patch))
        {
            names += (names.empty() ? "" : ", ") + patch.name();
            for (const vector& S : patch.faceAreas())
            {
                tilted = tilted || cmptSum(cmptMag(S)) > (1 + 1e-6) * cmptMax(cmptMag(S));
            }
        }
        else if (isA<processorPolyPatch>(patch))
        {
            crossed = crossed || anyLooksThatWay(patch.faceAreas());
        }
    }
    reduce(tilted, orOp<bool>());
    if (returnReduce(crossed, orOp<bool>()))
    {
        (tilted ? findings.error("constant/polyMesh/boundary", names)
                : findings.warning("constant/polyMesh/boundary", names))
            << (tilted ? "These empty patches are not normal to x, y or z, so OpenFOAM drops a "
                         "component of U that the flow needs. Align the mesh with transformPoints "
                         "or flattenMesh"
                       : "These empty patches are more than one cell apart, but no flow crosses "
                         "between them. Make the mesh one cell thick, as extrudeMesh does")
            << ", or give them another type, such as symmetry or wall.";
    }
}

// A few slivers turned inside out, as meshers leave them, seldom harm the rest of the flow
void checkVolumes(const fvMesh& mesh, Findings& findings)
{
    const scalarField& volume = mesh.cellVolumes();
    const scalar inverted = gSum(neg0(volume));
    const bool few =
        inverted < 0.01 * returnReduce(mesh.nCells(), sumOp<label>()) && gMin(mag(volume)) > VSMALL;
    const auto example = std::min_element(volume.begin(), volume.end());
    if (example != volume.end() && !(*example > 0))
    {
        (few ? findings.warning("constant/polyMesh", "") : findings.error("constant/polyMesh", ""))
            << label(inverted) << " cells have zero or negative volume, one of them at "
            << mesh.cellCentres()[label(example - volume.begin())]
            << ". Run checkMesh and mend the mesh; in blockMeshDict, check the order of each "
               "block's vertices.";
    }
}

} // namespace

void checkMesh(const fvMesh& mesh, Findings& findings)
{
    checkEmptyPatches(mesh, findings);
    checkVolumes(mesh, findings);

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
