// SPDX-License-Identifier: GPL-3.0-or-later

#include "turbulenceCorrection.H"

#include "wallFvPatch.H"

#include <vector>

namespace Foam
{
namespace collocated
{

namespace
{

//- Of the first correction's change of nut, the least for which another is made
const scalar worthwhileChange = 0.4;

//- Blends fields with the values that they had when it was made
template<class VolField>
class ExplicitRelaxation
{
public:
    ExplicitRelaxation(UPtrList<VolField>&& fields, const scalar factor) : factor_(factor)
    {
        for (label i = 0; factor < 1 && i < fields.size(); ++i)
        {
            before_.emplace_back(&fields[i], (1 - factor) * fields[i]);
        }
    }

    //- The wall values of the field `exceptOnWalls` stay as they are
    void apply(const VolField* exceptOnWalls = nullptr) const
    {
        for (const auto& each : before_)
        {
            VolField& field = *each.first;
            tmp<VolField> relaxed(each.second() + factor_ * field);
            forAll(field.boundaryField(), patchi)
            {
                if (&field == exceptOnWalls && isA<wallFvPatch>(field.mesh().boundary()[patchi]))
                {
                    relaxed.ref().boundaryFieldRef()[patchi] == field.boundaryField()[patchi];
                }
            }
            field == relaxed;
        }
    }

private:
    const scalar factor_;
    std::vector<std::pair<VolField*, tmp<VolField>>> before_;
};

} // namespace

void correctViscosityOnce(Turbulence& model, const scalar relaxation)
{
    if (volScalarField* viscosity = model.nonNewtonianViscosity())
    {
        UPtrList<volScalarField> fields;
        fields.append(viscosity);
        const ExplicitRelaxation<volScalarField> relaxed(std::move(fields), relaxation);
        model.correctViscosity();
        relaxed.apply();
    }
}

void correctTurbulenceOnce(Turbulence& model, const scalar relaxation)
{
    UPtrList<volScalarField> fields(model.positiveFields());
    if (volScalarField* viscosity = model.nonNewtonianViscosity())
    {
        fields.append(viscosity);
    }
    const ExplicitRelaxation<volScalarField> scalars(std::move(fields), relaxation);
    const ExplicitRelaxation<volSymmTensorField> stresses(model.stressFields(), relaxation);
    model.correct();
    // A wall function's viscosity may be huge where the fluid is at rest. If it lagged behind the
    // speed, their product would be a wall shear stress that makes k diverge.
    scalars.apply(model.derivedViscosity());
    stresses.apply();
}

void correctTurbulenceRepeatedly(Turbulence& model, const scalar relaxation,
                                 const label mostCorrections)
{
    scalar firstChange = 0;
    for (label correction = 0; correction < mostCorrections; ++correction)
    {
        const scalarField before(model.nut()().primitiveField());
        correctTurbulenceOnce(model, relaxation);
        const scalar change = gSumMag(model.nut()().primitiveField() - before);
        firstChange = correction == 0 ? change : firstChange;
        if (!(change > worthwhileChange * firstChange))
        {
            break;
        }
    }
}

} // namespace collocated
} // namespace Foam
