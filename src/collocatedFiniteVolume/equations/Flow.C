// SPDX-License-Identifier: GPL-3.0-or-later

#include "Flow.H"

#include "IOMRFZoneList.H"
#include "eddyViscosity.H"
#include "fvOptions.H"
#include "linear.H"
#include "nonlinearEddyViscosity.H"
#include "singlePhaseTransportModel.H"
#include "turbulentTransportModel.H"

namespace Foam
{
namespace collocated
{

struct Flow::Models
{
    Models(const volVectorField& U, const surfaceScalarField& phi)
        : transport(U, phi), turbulence(incompressible::turbulenceModel::New(U, phi, transport))
    {
    }

    singlePhaseTransportModel transport;
    autoPtr<incompressible::turbulenceModel> turbulence;
};

namespace
{

IOobject atStart(const fvMesh& mesh, const word& name, const IOobject::readOption reading)
{
    return IOobject(name, mesh.time().timeName(), mesh, reading, IOobject::AUTO_WRITE);
}

tmp<volScalarField> readPressure(const fvMesh& mesh, const bool optional)
{
    IOobject file = atStart(mesh, "p", IOobject::MUST_READ);
    file.registerObject() = false;
    if (optional && !file.typeHeaderOk<volScalarField>(true))
    {
        return volScalarField::New("noPressure", mesh, dimensionedScalar(sqr(dimVelocity), Zero));
    }
    return tmp<volScalarField>::New(file, mesh);
}

} // namespace

Flow::Flow(const FaceMesh& faces, const bool frozen)
    : faces(faces), mesh(faces.mesh), frozen(frozen),
      U(atStart(mesh, "U", IOobject::MUST_READ), mesh),
      p(atStart(mesh, "p", IOobject::NO_READ), readPressure(mesh, frozen)),
      phi(atStart(mesh, "phi", IOobject::READ_IF_PRESENT), linearInterpolate(U) & mesh.Sf())
{
    if (!atStart(mesh, "p", IOobject::MUST_READ).typeHeaderOk<volScalarField>(true))
    {
        p.writeOpt() = IOobject::NO_WRITE;
    }

    IOobject properties(turbulenceModel::propertiesName, mesh.time().constant(), mesh);
    if (!frozen || properties.typeHeaderOk<IOdictionary>(false))
    {
        models_.reset(new Models(U, phi));
        const incompressible::turbulenceModel& model = *models_->turbulence;
        const bool stokes = model.type() == "Stokes";
        const bool linear = stokes || model.type() == "generalizedNewtonian"
                            || (isA<eddyViscosity<incompressible::RASModel>>(model)
                                && !isA<nonlinearEddyViscosity<incompressible::RASModel>>(model));
        const bool newtonian = models_->transport.get<word>("transportModel") == "Newtonian";
        stress_ = stokes && newtonian ? Stress::constantViscosity
                  : linear            ? Stress::variableViscosity
                                      : Stress::general;
        turbulent_ = model.get<word>("simulationType") != "laminar";
    }

    rotatingZones_.reset(new IOMRFZoneList(mesh));
    options_ = &fv::options::New(mesh);
    coldStart_ = !atStart(mesh, "phi", IOobject::MUST_READ).typeHeaderOk<surfaceScalarField>(true);
    if (coldStart_)
    {
        if (frozen)
        {
            // Nothing else will evaluate conditions such as a profile or a flow rate
            U.correctBoundaryConditions();
            phi = linearInterpolate(U) & mesh.Sf();
        }
        rotatingZones_->makeRelative(phi);
    }
    loadFlux();
}

Flow::~Flow() = default;

const MRFZoneList& Flow::rotatingZones() const
{
    return *rotatingZones_;
}

tmp<volScalarField> Flow::nu() const
{
    return models_->transport.nu();
}

tmp<volScalarField> Flow::nuEff() const
{
    return models_->turbulence->nuEff();
}

tmp<volScalarField> Flow::nut() const
{
    return models_->turbulence->nut();
}

tmp<volVectorField> Flow::stressBeyondLaplacian()
{
    const tmp<fvVectorMatrix> remainder(models_->turbulence->divDevReff(U)
                                        + fvm::laplacian(nuEff(), U, "laplacian(nuEff,U)"));
    return -(remainder() & U);
}

void Flow::validateTurbulence()
{
    if (models_)
    {
        models_->turbulence->validate();
    }
}

void Flow::correctTurbulence()
{
    models_->transport.correct();
    models_->turbulence->correct();
}

} // namespace collocated
} // namespace Foam
