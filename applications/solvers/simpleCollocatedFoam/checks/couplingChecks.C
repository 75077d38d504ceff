// SPDX-License-Identifier: GPL-3.0-or-later
// A cyclic patch may carry a jump, or be a wall for some fields.

#include "caseChecks.H"

#include "boundaryProbes.H"
#include "cyclicAMILduInterface.H"
#include "cyclicLduInterface.H"
#include "processorCyclicPolyPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{

// decomposePar makes each face that it cuts a plain coupling, for every field
template<class Type>
void checkCutPatches(const fvMesh& mesh, Findings& findings)
{
    using VolField = GeometricField<Type, fvPatchField, volMesh>;
    for (const word& name : mesh.sortedNames<VolField>())
    {
        const auto& field = mesh.lookupObject<VolField>(name);
        for (const polyPatch& patch : mesh.boundaryMesh())
        {
            const auto* cut = dynamic_cast<const processorCyclicPolyPatch*>(&patch);
            if (cut && field.writeOpt() == IOobject::AUTO_WRITE
                && !hasTypeOfPatch(field.boundaryField()[cut->referPatchID()]))
            {
                findings.error(fileOf(field), "boundaryField/" + cut->referPatchName())
                    << "The decomposition has put the two sides of this patch on different ranks, "
                       "where its condition '"
                    << field.boundaryField()[cut->referPatchID()].type()
                    << "' is lost. Add 'constraints { pairs { type preservePatches; patches ("
                    << cut->referPatchName()
                    << "); } }' to system/decomposeParDict, and decompose again.";
            }
        }
    }
}

} // namespace

void checkCoupledPatches(const Flow& flow, Findings& findings)
{
    for (const fvPatch& patch : flow.mesh.boundary())
    {
        const auto* coupled = dynamic_cast<const cyclicLduInterface*>(&patch);
        const auto* ami = dynamic_cast<const cyclicAMILduInterface*>(&patch);
        const label other = coupled ? coupled->neighbPatchID()
                            : ami   ? ami->neighbPatchID()
                                    : patch.index();
        const bool isTwoSided = flow.faces.isTwoSided[patch.index()];
        if (flow.faces.isTwoSided[other] != isTwoSided
            || flow.p.boundaryField()[patch.index()].coupled() != isTwoSided)
        {
            findings.error(fileOf(flow.p), "boundaryField/" + patch.name())
                << "The flow either passes this pair of patches or does not. Make U and "
                << flow.p.name() << " coupled on both of them, or on neither.";
        }
    }
}

void checkCutPatches(const fvMesh& mesh, Findings& findings)
{
    checkCutPatches<vector>(mesh, findings);
    checkCutPatches<scalar>(mesh, findings);
}

} // namespace collocated
} // namespace Foam
