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

template<class VolField>
UPtrList<VolField> findFields(const fvMesh& mesh, std::initializer_list<const char*> names)
{
    UPtrList<VolField> fields;
    for (const char* name : names)
    {
        if (auto* field = mesh.getObjectPtr<VolField>(name))
        {
            fields.append(field);
        }
    }
    return fields;
}

//- Keeps only a share of the change that some fields are about to make
template<class VolField>
class PartialStep
{
public:
    PartialStep(UPtrList<VolField>&& fields, const scalar share) : share_(share)
    {
        for (label i = 0; share < 1 && i < fields.size(); ++i)
        {
            before_.emplace_back(&fields[i], (1 - share) * fields[i]);
        }
    }

    void shorten() const
    {
        for (const auto& each : before_)
        {
            *each.first == each.second() + share_** each.first;
        }
    }

private:
    const scalar share_;
    std::vector<std::pair<VolField*, tmp<VolField>>> before_;
};

} // namespace

Flow::Flow(const FaceMesh& faces, const bool frozen)
    : faces(faces), mesh(faces.mesh), frozen(frozen),
      U(atStart(mesh, "U", IOobject::MUST_READ), mesh),
      p(atStart(mesh, "p", IOobject::READ_IF_PRESENT), mesh,
        dimensionedScalar(sqr(dimVelocity), Zero)),
      phi(atStart(mesh, "phi", IOobject::READ_IF_PRESENT), linearInterpolate(U) & mesh.Sf())
{
    if (!atStart(mesh, "p", IOobject::MUST_READ).typeHeaderOk<volScalarField>(true))
    {
        if (!frozen)
        {
            FatalErrorInFunction << "The field " << p.objectPath() << " is missing."
                                 << exit(FatalError);
        }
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
    fluxIsGuessed =
        !atStart(mesh, "phi", IOobject::MUST_READ).typeHeaderOk<surfaceScalarField>(true);
    if (fluxIsGuessed)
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

void Flow::makeRelative(scalarField& absolute) const
{
    if (rotatingZones().size())
    {
        tmp<surfaceScalarField> relative =
            surfaceScalarField::New("relative", mesh, dimensionedScalar(dimless, Zero));
        faces.scatter(absolute, relative.ref());
        rotatingZones_->makeRelative(relative.ref());
        faces.gather(relative(), absolute);
    }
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

// A model may make more than nuEff implicit, as a viscoelastic one does to stay stable. How much
// more shows in the links of its matrix.
Flow::SplitStress Flow::splitStress()
{
    const tmp<fvVectorMatrix> whole(models_->turbulence->divDevReff(U));
    const auto laplacian = [&](const volScalarField& viscosity)
    { return fvm::laplacian(viscosity, U, "laplacian(nuEff,U)"); };

    tmp<volScalarField> viscosity = volScalarField::New("implicitViscosity", nuEff());
    tmp<fvVectorMatrix> implicitPart = laplacian(viscosity());
    const scalar ratio = gSumMag(whole().diag()) / (gSumMag(implicitPart().diag()) + VSMALL);
    if (ratio > 1 + ROOTSMALL)
    {
        viscosity.ref() *= dimensionedScalar(ratio);
        implicitPart = laplacian(viscosity());
    }
    return {viscosity, -((whole + implicitPart)() & U)};
}

void Flow::resetOptions()
{
    const fv::options& options = fv::options::New(mesh);
    options_->clear();
    options_->reset(options.IOdictionary::optionalSubDict("options"));
}

vectorField Flow::correctedByOptions(const vectorField& velocity) const
{
    volVectorField copy(
        IOobject(U.name(), U.instance(), mesh, IOobject::NO_READ, IOobject::NO_WRITE, false), U,
        calculatedFvPatchVectorField::typeName);
    copy.primitiveFieldRef() = velocity;
    copy.correctBoundaryConditions();
    options_->correct(copy);
    return copy.primitiveField();
}

void Flow::writeOptions() const
{
    if (!frozen && options_->size() > 0)
    {
        correctedByOptions(U);
    }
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
    const PartialStep<volScalarField> scalars(modelFields(), modelStepShare);
    const PartialStep<volSymmTensorField> stresses(
        findFields<volSymmTensorField>(mesh, {"R", "sigma"}), modelStepShare);
    models_->transport.correct();
    models_->turbulence->correct();
    scalars.shorten();
    stresses.shorten();
}

UPtrList<volScalarField> Flow::modelFields() const
{
    return turbulent()
               ? findFields<volScalarField>(mesh, {"k", "epsilon", "omega", "nuTilda", "nut", "v2"})
               : UPtrList<volScalarField>();
}

} // namespace collocated
} // namespace Foam
