// SPDX-License-Identifier: GPL-3.0-or-later

#include "caseChecks.H"
#include "localIOdictionary.H"
#include "wallPolyPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- In OpenFOAM's order: by the patch's name, by the last of its groups, and then by a pattern
const dictionary* conditionOn(const polyPatch& patch, const dictionary& conditions)
{
    if (const dictionary* own = conditions.findDict(patch.name(), keyType::LITERAL))
    {
        return own;
    }
    const dictionary* ofGroup = nullptr;
    for (const entry& each : conditions)
    {
        if (each.isDict() && !each.keyword().isPattern() && patch.inGroup(each.keyword()))
        {
            ofGroup = &each.dict();
        }
    }
    return ofGroup ? ofGroup : conditions.findDict(patch.name(), keyType::REGEX);
}

//- The type that the patch lacks for this condition, or an empty word
word missingPatchType(const polyPatch& patch, const word& field, const word& condition)
{
    if (polyPatch::constraintTypes().found(condition))
    {
        return condition;
    }
    const bool needsWall = field == "nut" && condition.find("WallFunction") != word::npos;
    return needsWall && !isA<wallPolyPatch>(patch) ? wallPolyPatch::typeName : word::null;
}

void checkPatchTypesOf(const fvMesh& mesh, const word& field, Findings& findings)
{
    IOobject file(field, mesh.time().timeName(), mesh, IOobject::MUST_READ, IOobject::NO_WRITE,
                  false);
    if (!returnReduce(file.typeHeaderOk<volScalarField>(false), andOp<bool>()))
    {
        return;
    }
    // No plain dictionary, since a #codeStream in it may ask for the mesh
    const localIOdictionary contents(file, file.headerClassName());
    const dictionary conditions = contents.subOrEmptyDict("boundaryField");
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        // OpenFOAM itself says what a constraint patch must have
        const dictionary* entries = conditionOn(patch, conditions);
        if (!entries || polyPatch::constraintType(patch.type()))
        {
            continue;
        }
        const word condition = entries->getOrDefault<word>("type", word::null);
        const word missing = missingPatchType(patch, field, condition);
        if (!missing.empty())
        {
            findings.error(fileOf(file), "boundaryField/" + patch.name())
                << "The condition '" << condition << "' needs a patch of type '" << missing
                << "', and this one is of type '" << patch.type()
                << "'. Change its type in blockMeshDict or constant/polyMesh/boundary, or give it "
                   "another condition.";
        }
    }
}

} // namespace

void checkPatchTypes(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    for (const word& field : requiredFields(plan))
    {
        checkPatchTypesOf(mesh, field, findings);
    }
    if (plan.turbulent)
    {
        checkPatchTypesOf(mesh, "nut", findings);
    }
}

} // namespace collocated
} // namespace Foam
