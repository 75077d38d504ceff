// SPDX-License-Identifier: GPL-3.0-or-later

#include "changingInputs.H"

#include "FunctionEntry.H"
#include "fvMatrices.H"
#include "fvOptions.H"
#include "laterTimes.H"

namespace Foam
{
namespace collocated
{

namespace
{

// Both work on a copy with calculated patches, as a matrix updates its field's boundary conditions

template<class Type>
Field<Type> sourceOf(const GeometricField<Type, fvPatchField, volMesh>& field, fv::option& option)
{
    GeometricField<Type, fvPatchField, volMesh> copy(trialName(field), field,
                                                     calculatedFvPatchField<Type>::typeName);
    fvMatrix<Type> source(copy, field.dimensions() * dimVolume / dimTime);
    source.diag();
    option.addSup(source, option.applyToField(field.name()));
    return (source & copy)().primitiveField();
}

template<class Type>
Field<Type> valuesHeld(const GeometricField<Type, fvPatchField, volMesh>& field, fv::option& option)
{
    GeometricField<Type, fvPatchField, volMesh> copy(trialName(field), field,
                                                     calculatedFvPatchField<Type>::typeName);
    fvMatrix<Type> equation(copy, field.dimensions() * dimVolume / dimTime);
    equation.diag() = 1;
    option.constrain(equation, option.applyToField(field.name()));
    return copy.primitiveField();
}

template<class Type>
bool changesAnyField(const fvMesh& mesh, fv::option& option)
{
    using VolField = GeometricField<Type, fvPatchField, volMesh>;
    for (const word& name : mesh.sortedNames<VolField>())
    {
        const auto& field = mesh.lookupObject<VolField>(name);
        if (option.applyToField(name) >= 0
            && (changesLater(mesh.time(), [&]() { return sourceOf(field, option); })
                || changesLater(mesh.time(), [&]() { return valuesHeld(field, option); })))
        {
            return true;
        }
    }
    return false;
}

//- An option may learn from each call, so it is a new one that is probed
bool optionChanges(const fvMesh& mesh, const entry& given)
{
    dictionary settings(given.dict());
    settings.set("writeToFile", false);
    if (dictionary* coefficients = settings.findDict(settings.get<word>("type") + "Coeffs"))
    {
        coefficients->set("writeToFile", false);
    }
    autoPtr<fv::option> option;
    if (!probe(mesh.time(),
               [&]() { option = fv::option::New(given.keyword() + ":probe", settings, mesh); }))
    {
        return false;
    }
    return changesLater(mesh.time(), [&]() { return scalarField(1, scalar(option->isActive())); })
           || (option->isActive()
               && (changesAnyField<vector>(mesh, *option) || changesAnyField<scalar>(mesh, *option)
                   || changesAnyField<symmTensor>(mesh, *option)));
}

std::string findChangingOptionIn(const fvMesh& mesh, const dictionary& options)
{
    for (const entry& given : options)
    {
        if (given.isDict() && given.dict().found("type") && optionChanges(mesh, given))
        {
            return "the fvOption " + given.keyword();
        }
    }
    return "";
}

} // namespace

std::string findChangingOption(const Flow& flow)
{
    const fvMesh& mesh = flow.mesh;
    std::string input = findChangingOptionIn(mesh, flow.optionEntries());
    for (const FunctionEntry& function : FunctionEntry::allOf(mesh.time()))
    {
        const dictionary* ofFunction = function.settings().findDict("fvOptions");
        if (input.empty() && ofFunction && function.isActive())
        {
            input = findChangingOptionIn(mesh, *ofFunction);
        }
    }
    return input;
}

} // namespace collocated
} // namespace Foam
