// SPDX-License-Identifier: GPL-3.0-or-later

#include "changingInputs.H"

#include "boundaryProbes.H"
#include "jumpCyclicFvPatchField.H"
#include "laterTimes.H"

namespace Foam
{
namespace collocated
{

namespace
{

template<class Type>
struct ImposedValues
{
    bool known;
    Field<Type> values;
};

//- For each patch, on this rank. The whole field is copied, since a wall function writes into its
//  cells.
template<class Type>
std::vector<ImposedValues<Type>>
imposedValues(const GeometricField<Type, fvPatchField, volMesh>& field, const scalar stepsAhead)
{
    GeometricField<Type, fvPatchField, volMesh> copy(trialName(field), field);
    std::vector<ImposedValues<Type>> imposed(field.mesh().boundaryMesh().nNonProcessor());
    for (label patchi = 0; patchi < label(imposed.size()); ++patchi)
    {
        fvPatchField<Type>& patchField = copy.boundaryFieldRef()[patchi];
        const auto* jump = dynamic_cast<const jumpCyclicFvPatchField<Type>*>(&patchField);
        const auto evaluate = [&]()
        {
            evaluateAlone(patchField);
            imposed[patchi].values = jump ? Field<Type>(jump->jump()) : Field<Type>(patchField);
        };
        imposed[patchi].known = probeOnThisRank(field.time(), evaluate, stepsAhead);
    }
    return imposed;
}

template<class Type>
std::string findChangingPatch(const GeometricField<Type, fvPatchField, volMesh>& field)
{
    const bool isPressure = field.name() == "p" || field.name() == "p_rgh";
    const scalar level = isPressure ? mag(gAverage(field.primitiveField())) : 0;
    const auto present = imposedValues(field, 0);
    for (const scalar steps : laterSteps(field.time()))
    {
        const auto later = imposedValues(field, steps);
        std::vector<LaterChange> changes(later.size());
        for (std::size_t patchi = 0; patchi < later.size(); ++patchi)
        {
            if (present[patchi].known && later[patchi].known)
            {
                changes[patchi] = LaterChange(present[patchi].values, later[patchi].values);
            }
        }
        LaterChange::combineRanks(changes);
        for (label patchi = 0; patchi < label(later.size()); ++patchi)
        {
            const fvPatch& patch = field.mesh().boundary()[patchi];
            if (changes[patchi].isNotable(patch.coupled() ? 0 : level))
            {
                return field.name() + " on the patch " + patch.name();
            }
        }
    }
    return "";
}

template<class Type>
std::string findChangingPatch(const fvMesh& mesh)
{
    using VolField = GeometricField<Type, fvPatchField, volMesh>;
    std::string input;
    for (const word& name : mesh.sortedNames<VolField>())
    {
        const auto& field = mesh.lookupObject<VolField>(name);
        if (input.empty() && field.writeOpt() == IOobject::AUTO_WRITE)
        {
            input = findChangingPatch(field);
        }
    }
    return input;
}

} // namespace

std::string findChangingBoundaryValue(const fvMesh& mesh)
{
    std::string input = findChangingPatch<vector>(mesh);
    input = input.empty() ? findChangingPatch<scalar>(mesh) : input;
    return input.empty() ? findChangingPatch<symmTensor>(mesh) : input;
}

} // namespace collocated
} // namespace Foam
