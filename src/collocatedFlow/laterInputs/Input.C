// SPDX-License-Identifier: GPL-3.0-or-later

#include "Input.H"

#include "FieldSnapshot.H"
#include "FunctionEntry.H"
#include "IOMRFZoneList.H"
#include "StringStream.H"
#include "boundaryProbes.H"
#include "fvMatrices.H"
#include "fvOption.H"
#include "jumpCyclicFvPatchField.H"

#include <limits>

namespace Foam
{
namespace collocated
{

namespace
{

template<class Type>
using FieldOf = GeometricField<Type, fvPatchField, volMesh>;

template<class Type>
scalarField componentsOf(const Field<Type>& values)
{
    scalarField numbers(values.size() * pTraits<Type>::nComponents);
    std::copy_n(reinterpret_cast<const scalar*>(values.cdata()), numbers.size(), numbers.data());
    return numbers;
}

template<class Type>
Input inputOnPatch(const FieldOf<Type>& field, const label patchi)
{
    const auto prepare = [&field, patchi]() -> Input::Values
    {
        const std::shared_ptr<fvPatchField<Type>> copy(
            field.boundaryField()[patchi].clone(field).ptr());
        return [&field, patchi, copy]() -> scalarField
        {
            // Some conditions start from their last values
            static_cast<Field<Type>&>(*copy) = field.boundaryField()[patchi];
            evaluateAlone(*copy);
            const auto* jump = dynamic_cast<const jumpCyclicFvPatchField<Type>*>(copy.get());
            scalarField numbers(componentsOf<Type>(jump ? jump->jump()() : *copy));
            copy->fvPatchField<Type>::evaluate();
            return numbers;
        };
    };
    const auto settings = [&field, patchi]() -> dictionary
    {
        OStringStream text;
        text.precision(std::numeric_limits<scalar>::max_digits10);
        field.boundaryField()[patchi].write(text);
        dictionary entries(IStringStream(text.str())());
        entries.name() = field.mesh().boundary()[patchi].name();
        return entries;
    };
    const fvPatchField<Type>& patchField = field.boundaryField()[patchi];
    return {field.name() + " on the patch " + patchField.patch().name(), prepare, settings,
            patchField.coupled() ? nullptr : dynamic_cast<const volScalarField*>(&field), true};
}

template<class Type>
void addBoundaryValues(const fvMesh& mesh, std::vector<Input>& inputs)
{
    for (const word& name : mesh.sortedNames<FieldOf<Type>>())
    {
        const auto& field = mesh.lookupObject<FieldOf<Type>>(name);
        for (label patchi = 0; patchi < mesh.boundaryMesh().nNonProcessor(); ++patchi)
        {
            if (field.writeOpt() == IOobject::AUTO_WRITE && !isOldTimeLevel(name)
                && mayFollowTime(field.boundaryField()[patchi]))
            {
                inputs.push_back(inputOnPatch(field, patchi));
            }
        }
    }
}

Input inputInCells(const std::string& name, const dictionary& settings, const Input::Values& values,
                   const volScalarField* field = nullptr)
{
    return {name, [values]() { return values; }, [settings]() { return settings; }, field, false};
}

// Both work on a copy with calculated patches, as a matrix updates its field's boundary conditions

template<class Type>
scalarField sourceOf(const FieldOf<Type>& field, fv::option& option)
{
    FieldOf<Type> copy(trialName(field), field, calculatedFvPatchField<Type>::typeName);
    fvMatrix<Type> source(copy, field.dimensions() * dimVolume / dimTime);
    source.diag();
    if (option.isActive())
    {
        option.addSup(source, option.applyToField(field.name()));
    }
    return componentsOf<Type>((source & copy)().primitiveField());
}

template<class Type>
scalarField valuesHeld(const FieldOf<Type>& field, fv::option& option)
{
    FieldOf<Type> copy(trialName(field), field, calculatedFvPatchField<Type>::typeName);
    fvMatrix<Type> equation(copy, field.dimensions() * dimVolume / dimTime);
    equation.diag() = 1;
    if (option.isActive())
    {
        option.constrain(equation, option.applyToField(field.name()));
    }
    return componentsOf<Type>(copy.primitiveField());
}

template<class Type>
void addTermsOf(const std::shared_ptr<fv::option>& option, const std::string& name,
                const dictionary& settings, std::vector<Input>& inputs)
{
    const fvMesh& mesh = option->mesh();
    for (const word& fieldName : mesh.sortedNames<FieldOf<Type>>())
    {
        const auto& field = mesh.lookupObject<FieldOf<Type>>(fieldName);
        if (option->applyToField(fieldName) >= 0)
        {
            inputs.push_back(inputInCells(name, settings,
                                          [&field, option]() { return sourceOf(field, *option); }));
            inputs.push_back(inputInCells(
                name, settings, [&field, option]() { return valuesHeld(field, *option); },
                dynamic_cast<const volScalarField*>(&field)));
        }
    }
}

//- An option may learn from each call, so it is a new one that is probed
void addOption(const fvMesh& mesh, const entry& given, std::vector<Input>& inputs)
{
    dictionary settings(given.dict());
    settings.set("writeToFile", false);
    if (dictionary* coefficients = settings.findDict(settings.get<word>("type") + "Coeffs"))
    {
        coefficients->set("writeToFile", false);
    }
    std::shared_ptr<fv::option> option;
    const auto make = [&]()
    { option.reset(fv::option::New(given.keyword() + ":probe", settings, mesh).ptr()); };
    if (!probe(mesh.time(), make))
    {
        return;
    }
    const std::string name = "the fvOption " + given.keyword();
    inputs.push_back(inputInCells(
        name, settings, [option]() { return scalarField(1, scalar(option->isActive())); }));
    addTermsOf<vector>(option, name, settings, inputs);
    addTermsOf<scalar>(option, name, settings, inputs);
    addTermsOf<symmTensor>(option, name, settings, inputs);
}

void addOptions(const fvMesh& mesh, const dictionary& options, std::vector<Input>& inputs)
{
    for (const entry& given : options)
    {
        if (given.isDict() && given.dict().found("type"))
        {
            addOption(mesh, given, inputs);
        }
    }
}

} // namespace

Input::Changes Input::probeAt(const Time& time, const std::vector<scalar>& stepsAhead) const
{
    const scalar level = field ? gAverage(field->primitiveField()) : 0;
    Values values;
    scalarField first;

    // For each time: whether the probe has failed, the distance, and the size
    vectorField found(label(stepsAhead.size()), Zero);
    forAll(found, i)
    {
        const auto evaluate = [&]()
        {
            values = values ? values : prepare();
            const scalarField numbers(values());
            first = i == 0 ? numbers : first;
            if (numbers.size() == first.size() && !first.empty())
            {
                found[i] = vector(0, max(mag(numbers - first)), max(mag(numbers - level)));
            }
        };
        found[i].x() = !probeOnThisRank(time, evaluate, stepsAhead[i]);
    }
    reduce(found,
           [](const vectorField& a, const vectorField& b) { return vectorField(max(a, b)); });

    Changes changes{found[0].z() + ROOTSMALL * mag(level), scalarField(found.component(1))};
    forAll(found, i)
    {
        changes.distances[i] = found[0].x() + found[i].x() > 0 ? 0 : changes.distances[i];
    }
    return changes;
}

std::vector<Input> inputsOf(const Flow& flow)
{
    const fvMesh& mesh = flow.mesh;
    std::vector<Input> inputs;
    addBoundaryValues<vector>(mesh, inputs);
    addBoundaryValues<scalar>(mesh, inputs);
    addBoundaryValues<symmTensor>(mesh, inputs);

    addOptions(mesh, flow.optionEntries(), inputs);
    for (const FunctionEntry& function : FunctionEntry::allOf(mesh.time()))
    {
        const dictionary* options = function.settings().findDict("fvOptions");
        if (options && (function.isActive() || function.startsLater()))
        {
            addOptions(mesh, *options, inputs);
        }
    }

    if (flow.rotatingZones().size())
    {
        const auto acceleration = [&flow]()
        { return componentsOf<vector>(flow.rotatingZones().DDt(flow.U)()); };
        inputs.push_back(inputInCells("the speed of an MRF zone",
                                      mesh.lookupObject<IOdictionary>("MRFProperties"),
                                      acceleration));
    }
    return inputs;
}

} // namespace collocated
} // namespace Foam
