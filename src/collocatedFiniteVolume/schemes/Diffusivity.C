// SPDX-License-Identifier: GPL-3.0-or-later

#include "Diffusivity.H"

#include "IOdictionary.H"
#include "readWithDimensions.H"
#include "turbulenceModel.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- The settings of the scalarTransport object that solves for the field, or nullptr
const dictionary* transportObjectOf(const Time& time, const word& field)
{
    if (const dictionary* functions = time.controlDict().findDict("functions"))
    {
        for (const entry& function : *functions)
        {
            if (function.isDict()
                && function.dict().getOrDefault<word>("type", word::null) == "scalarTransport"
                && function.dict().getOrDefault<word>("field", "s") == field)
            {
                return &function.dict();
            }
        }
    }
    return nullptr;
}

//- That object keeps its diffusivity to itself: D, a named field, or alphaD nu + alphaDt nut
scalarField diffusivityOfObject(const dictionary& settings, const fvPatch& patch)
{
    const fvMesh& mesh = patch.boundaryMesh().mesh();
    const word named = settings.getOrDefault<word>("nut", "none");
    const auto* turbulence = mesh.findObject<turbulenceModel>(turbulenceModel::propertiesName);
    if (!settings.found("D") && named != "none")
    {
        return mesh.lookupObject<volScalarField>(named).boundaryField()[patch.index()];
    }
    if (settings.found("D") || !turbulence)
    {
        return scalarField(patch.size(), settings.getOrDefault<scalar>("D", 0));
    }
    return scalarField(settings.getOrDefault<scalar>("alphaD", 1) * turbulence->nu(patch.index())
                       + settings.getOrDefault<scalar>("alphaDt", 1)
                             * turbulence->nut(patch.index()));
}

} // namespace

bool findDiffusivityOnPatch(const fvPatch& patch, const word& field, scalarField& D)
{
    const fvMesh& mesh = patch.boundaryMesh().mesh();
    const word own = Diffusivity::registeredName(field);
    const dictionary* object = transportObjectOf(mesh.time(), field);
    if (object && !mesh.foundObject<volScalarField>(own))
    {
        D = diffusivityOfObject(*object, patch);
        return true;
    }

    // Those of this solver, of energyTransport and of the Boussinesq solvers
    for (const word& name : {own, word("kappaEff"), word("alphaEff")})
    {
        if (const auto* found = mesh.findObject<volScalarField>(name, true))
        {
            D = found->boundaryField()[patch.index()];
            return true;
        }
    }

    // That of scalarTransportFoam and laplacianFoam
    const auto* properties = mesh.findObject<IOdictionary>("transportProperties");
    if (!properties || !properties->found("D" + field))
    {
        return false;
    }
    D = readWithDimensions("D" + field, dimViscosity, *properties);
    return true;
}

Diffusivity::Diffusivity(Istream& entry) : file_(entry.name())
{
    const auto* tokens = dynamic_cast<const ITstream*>(&entry);
    if (tokens ? tokens->nRemainingTokens() == 0 : entry.eof())
    {
        return;
    }
    const token given(entry);
    if (given.isWord())
    {
        name_ = given.wordToken();
    }
    else if (given.isNumber() && given.number() >= 0)
    {
        value_ = given.number();
    }
    else if (given.good())
    {
        FatalIOErrorInFunction(entry)
            << "The scheme's diffusivity is " << given
            << ". Give a name, or a number that is not negative." << exit(FatalIOError);
    }
}

word Diffusivity::nameFor(const fvMesh& mesh, const word& field) const
{
    if (!name_.empty() || value_ >= 0)
    {
        return name_;
    }
    const auto* turbulence = mesh.findObject<turbulenceModel>(turbulenceModel::propertiesName);
    if (field == (turbulence ? turbulence->U().name() : word("U")))
    {
        return turbulence ? "nuEff" : "nu";
    }
    return registeredName(field);
}

tmp<volScalarField> Diffusivity::cellValues(const fvMesh& mesh, const word& field) const
{
    const auto uniform = [&](const scalar value) {
        return volScalarField::New("diffusivity", mesh,
                                   dimensionedScalar("D", dimViscosity, value));
    };
    if (value_ >= 0)
    {
        return uniform(value_);
    }

    const word name = nameFor(mesh, field);
    const auto* turbulence = mesh.findObject<turbulenceModel>(turbulenceModel::propertiesName);
    if (turbulence && name == "nuEff")
    {
        return turbulence->nuEff();
    }
    if (const auto* registered = mesh.findObject<volScalarField>(name))
    {
        return *registered;
    }
    const auto* properties = mesh.findObject<IOdictionary>("transportProperties");
    if (properties && properties->found(name))
    {
        return uniform(readWithDimensions(name, dimViscosity, *properties));
    }

    FatalErrorInFunction
        << file_ << ": the convection scheme for " << field << " needs a diffusivity, and "
        << (name_.empty() ? string("none is known") : "'" + name_ + "' was not found").c_str()
        << ".\n"
        << "After the scheme's name in divSchemes, give a number, a field, nuEff or an entry of "
        << "constant/transportProperties: 'Gauss hybrid 1e-3', 'Gauss hybrid DT'."
        << exit(FatalError);
    return uniform(0);
}

} // namespace collocated
} // namespace Foam
