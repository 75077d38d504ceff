// SPDX-License-Identifier: GPL-3.0-or-later

#include "ScalarDefinition.H"

#include "Constant.H"
#include "IOdictionary.H"

namespace Foam
{
namespace collocated
{

namespace
{

class DeclaredScalar : public ScalarDefinition
{
public:
    DeclaredScalar(Flow& flow, const word& name)
        : flow_(flow), field_(runField(flow.mesh, name, IOobject::MUST_READ), flow.mesh)
    {
    }

    volScalarField& field() override { return field_; }
    word diffusivityName() const override { return "D" + field_.name(); }

    autoPtr<Function1<scalar>> source() const override
    {
        return properties().found("S") ? functionOfScalar("S", properties())
                                       : autoPtr<Function1<scalar>>();
    }

    void updateDiffusivity(volScalarField& diffusivity) override
    {
        const dictionary& entries = properties();
        const autoPtr<Function1<scalar>> D = functionOfScalar("D", entries);
        diffusivity.primitiveFieldRef() = D->value(field_.primitiveField());
        forAll(field_.boundaryField(), patchi)
        {
            diffusivity.boundaryFieldRef()[patchi] == D->value(field_.boundaryField()[patchi])();
        }
        const scalar least = gMin(diffusivity.primitiveField());
        if (least < 0)
        {
            FatalIOErrorInFunction(entries)
                << "The diffusivity D of " << field_.name() << " comes to " << least
                << ". Give one that is not negative for any value of " << field_.name() << '.'
                << exit(FatalIOError);
        }
        if (flow_.turbulent())
        {
            diffusivity +=
                flow_.turbulence().nut()
                / entries.getOrDefault<scalar>("Prt", entries.getOrDefault<scalar>("Sct", 1));
        }
    }

private:
    const dictionary& properties() const
    {
        return flow_.mesh.lookupObject<IOdictionary>("transportProperties")
            .subDict("scalars")
            .subDict(field_.name());
    }

    Flow& flow_;
    volScalarField field_;
};

class BuoyantTemperature : public ScalarDefinition
{
public:
    explicit BuoyantTemperature(Flow& flow) : flow_(flow), buoyancy_(*flow.buoyancy()) {}

    volScalarField& field() override { return buoyancy_.T; }
    word diffusivityName() const override { return "alphaEff"; }
    autoPtr<Function1<scalar>> source() const override { return autoPtr<Function1<scalar>>(); }

    void updateDiffusivity(volScalarField& diffusivity) override
    {
        const Turbulence& model = flow_.turbulence();
        diffusivity == buoyancy_.diffusivity(model.nu()(), model.nut()());
    }

private:
    Flow& flow_;
    Buoyancy& buoyancy_;
};

} // namespace

std::unique_ptr<ScalarDefinition> ScalarDefinition::declared(Flow& flow, const word& name)
{
    return std::unique_ptr<ScalarDefinition>(new DeclaredScalar(flow, name));
}

std::unique_ptr<ScalarDefinition> ScalarDefinition::temperature(Flow& flow)
{
    return std::unique_ptr<ScalarDefinition>(new BuoyantTemperature(flow));
}

autoPtr<Function1<scalar>> functionOfScalar(const word& key, const dictionary& properties)
{
    if (!properties.isDict(key) && properties.lookup(key)[0] == token::BEGIN_SQR)
    {
        const scalar value = dimensionedScalar(key, properties).value();
        return autoPtr<Function1<scalar>>(new Function1Types::Constant<scalar>(key, value));
    }
    return Function1<scalar>::New(key, properties);
}

} // namespace collocated
} // namespace Foam
