// SPDX-License-Identifier: GPL-3.0-or-later

// The boundary conditions of OpenFOAM Foundation that ESI's releases lack

#include "Function1.H"
#include "fixedValueFvPatchFields.H"
#include "patchPatchDist.H"
#include "surfaceFields.H"
#include "volFields.H"
#include "wallPolyPatch.H"

#include <functional>
#include <memory>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

template<class Type>
using PatchValues = std::function<tmp<Field<Type>>(const fvPatch&)>;

//- A fixed value that follows the rule which `makeRule` reads
template<class Type, PatchValues<Type> (*makeRule)(const fvPatch&, const dictionary&)>
class ComputedValue : public fixedValueFvPatchField<Type>
{
    using Base = fixedValueFvPatchField<Type>;
    using Cells = DimensionedField<Type, volMesh>;

public:
    ComputedValue(const fvPatch& patch, const Cells& cells, const dictionary& entries)
        : Base(patch, cells), type_(entries.get<word>("type")), rule_(makeRule(patch, entries))
    {
        *this
            == (entries.found("value") ? Field<Type>("value", entries, patch.size())
                                       : Field<Type>(rule_(patch)));
    }

    ComputedValue(const ComputedValue& other, const Cells& cells)
        : Base(other, cells), type_(other.type_), rule_(other.rule_)
    {
    }

    const word& type() const override { return type_; }

    tmp<fvPatchField<Type>> clone() const override { return clone(this->internalField()); }

    tmp<fvPatchField<Type>> clone(const Cells& cells) const override
    {
        return tmp<fvPatchField<Type>>(new ComputedValue(*this, cells));
    }

    void updateCoeffs() override
    {
        if (!this->updated())
        {
            *this == rule_(this->patch())();
            Base::updateCoeffs();
        }
    }

private:
    const word type_;
    const PatchValues<Type> rule_;
};

std::function<scalar()> functionOfTime(const word& keyword, const dictionary& entries,
                                       const fvPatch& patch)
{
    const std::shared_ptr<Function1<scalar>> function(
        Function1<scalar>::New(keyword, entries).ptr());
    const Time& time = patch.boundaryMesh().mesh().time();
    return [function, &time]() { return function->value(time.value()); };
}

//- A function of the distance from the walls round the patch, over its largest value
scalarField inletProfile(const fvPatch& patch, const dictionary& entries)
{
    if (!entries.found("profile"))
    {
        return scalarField(patch.size(), 1);
    }
    const labelHashSet walls = patch.patch().boundaryMesh().findPatchIDs<wallPolyPatch>();
    scalarField y(patchPatchDist(patch.patch(), walls));
    if (!(gMax(y) > 0 && gMax(y) < GREAT))
    {
        FatalIOErrorInFunction(entries)
            << "A profile needs a wall beside the patch " << patch.name()
            << ". Remove the entry profile." << exit(FatalIOError);
    }
    y /= gMax(y);
    return scalarField(entries.get<word>("profile") == "laminarBL"
                           ? y * (2 - y)
                           : pow(y, entries.get<scalar>("exponent")));
}

PatchValues<vector> flowRateInletVelocity(const fvPatch& patch, const dictionary& entries)
{
    const bool bySpeed = entries.found("meanVelocity");
    const std::function<scalar()> rate =
        functionOfTime(bySpeed ? "meanVelocity" : "volumetricFlowRate", entries, patch);
    scalarField shape(inletProfile(patch, entries));
    shape *= (bySpeed ? gSum(patch.magSf()) : 1) / gSum(shape * patch.magSf());
    return [=](const fvPatch& inlet) { return -rate() * shape * inlet.nf(); };
}

PatchValues<vector> rotatingWall(const fvPatch& patch, const dictionary& entries)
{
    const std::function<scalar()> omega = functionOfTime("omega", entries, patch);
    const vector axis = normalised(entries.get<vector>("axis"));
    const point origin = entries.get<point>("origin");
    return [=](const fvPatch& wall) { return omega() * axis ^ (wall.Cf() - origin); };
}

//- p0 less the dynamic pressure of the normal inflow
PatchValues<scalar> entrainmentPressure(const fvPatch& patch, const dictionary& entries)
{
    const scalarField p0("p0", entries, patch.size());
    return [=](const fvPatch& opening)
    {
        const auto& phi = opening.boundaryMesh().mesh().lookupObject<surfaceScalarField>("phi");
        return p0
               - 0.5 * sqr(min(phi.boundaryField()[opening.index()], scalar(0)) / opening.magSf());
    };
}

const fvPatchVectorField::adddictionaryConstructorToTable<
    ComputedValue<vector, flowRateInletVelocity>>
    addFlowRateInletVelocity("Foundation::flowRateInletVelocity");
const fvPatchVectorField::adddictionaryConstructorToTable<ComputedValue<vector, rotatingWall>>
    addRotatingWall("Foundation::MRFnoSlip");
const fvPatchScalarField::adddictionaryConstructorToTable<
    ComputedValue<scalar, entrainmentPressure>>
    addEntrainmentPressure("Foundation::entrainmentPressure");

} // namespace

} // namespace foundation
} // namespace collocated
} // namespace Foam
