// SPDX-License-Identifier: GPL-3.0-or-later

#include "Turbulence.H"

#include "boundaryProbes.H"
#include "coupledPatches.H"
#include "fvMatrices.H"
#include "fvmLaplacian.H"
#include "readWithDimensions.H"

#include "eddyViscosity.H"
#include "nonlinearEddyViscosity.H"
#include "singlePhaseTransportModel.H"
#include "turbulentTransportModel.H"

namespace Foam
{
namespace collocated
{

struct Turbulence::Models
{
    Models(const volVectorField& U, const surfaceScalarField& phi, const transportModel& transport)
        : notOfModel(U.db().toc()), stress(incompressible::turbulenceModel::New(U, phi, transport)),
          scalars(ownFields<volScalarField>(U.mesh())),
          stresses(ownFields<volSymmTensorField>(U.mesh()))
    {
    }

    //- A model does not list its fields, but it registers them to be written
    template<class VolField>
    UPtrList<VolField> ownFields(const fvMesh& mesh) const
    {
        UPtrList<VolField> fields;
        for (const word& name : mesh.sortedNames<VolField>())
        {
            VolField& field = mesh.lookupObjectRef<VolField>(name);
            if (!notOfModel.found(name) && name != "nut"
                && field.writeOpt() == IOobject::AUTO_WRITE)
            {
                fields.append(&field);
            }
        }
        return fields;
    }

    const wordList notOfModel;
    autoPtr<incompressible::turbulenceModel> stress;
    UPtrList<volScalarField> scalars;
    UPtrList<volSymmTensorField> stresses;
};

Turbulence::Turbulence(const RunPlan::Viscosity source, volVectorField& U,
                       const surfaceScalarField& phi, const LimiterRelaxation& limiterRelaxation)
    : U_(U), limiterRelaxation_(limiterRelaxation)
{
    if (source == RunPlan::Viscosity::constant)
    {
        readConstantViscosity();
    }
    else if (source != RunPlan::Viscosity::none)
    {
        transport_.reset(new singlePhaseTransportModel(U, phi));
        newtonian_ = transport_->get<word>("transportModel") == "Newtonian";
        stress_ = newtonian_ ? Stress::constantViscosity : Stress::variableViscosity;
    }
    if (source == RunPlan::Viscosity::turbulenceModel)
    {
        buildStressModel(phi);
    }
}

void Turbulence::buildStressModel(const surfaceScalarField& phi)
{
    models_.reset(new Models(U_, phi, *transport_));
    const incompressible::turbulenceModel& model = *models_->stress;
    const bool stokes = model.type() == "Stokes";
    const bool linear = stokes || model.type() == "generalizedNewtonian"
                        || isA<eddyViscosity<incompressible::LESModel>>(model)
                        || (isA<eddyViscosity<incompressible::RASModel>>(model)
                            && !isA<nonlinearEddyViscosity<incompressible::RASModel>>(model));
    stress_ = stokes && newtonian_ ? Stress::constantViscosity
              : linear             ? Stress::variableViscosity
                                   : Stress::general;
    turbulent_ = model.get<word>("simulationType") != "laminar";

    // Some releases leave a face's distance on processor patches, which changes a model there
    if (auto* wallDistance = U_.mesh().getObjectPtr<volScalarField>("yWall"))
    {
        updateCoupledPatches(*wallDistance);
    }
}

Turbulence::~Turbulence() = default;

void Turbulence::readConstantViscosity()
{
    const fvMesh& mesh = U_.mesh();
    properties_.reset(new IOdictionary(
        IOobject("transportProperties", mesh.time().constant(), mesh, IOobject::MUST_READ)));
    const scalar nu = readWithDimensions("nu", dimViscosity, *properties_);
    constantViscosity_.reset(new volScalarField(IOobject("nu", mesh.time().timeName(), mesh), mesh,
                                                dimensionedScalar("nu", dimViscosity, nu)));
}

tmp<volScalarField> Turbulence::nu() const
{
    return transport_ ? transport_->nu() : tmp<volScalarField>(*constantViscosity_);
}

tmp<volScalarField> Turbulence::nuEff() const
{
    return models_ ? models_->stress->nuEff() : nu();
}

tmp<volScalarField> Turbulence::nut() const
{
    return models_->stress->nut();
}

// A model may make more than nuEff implicit, as a viscoelastic one does to stay stable. How much
// more shows in the coefficients of its matrix.
Turbulence::SplitStress Turbulence::splitStress()
{
    const tmp<fvVectorMatrix> whole(models_->stress->divDevReff(U_));
    const auto laplacian = [&](const volScalarField& viscosity)
    { return fvm::laplacian(viscosity, U_, "laplacian(nuEff,U)"); };

    tmp<volScalarField> viscosity = volScalarField::New("implicitViscosity", nuEff());
    tmp<fvVectorMatrix> implicitPart = laplacian(viscosity());
    const scalar ratio = gSumMag(whole().diag()) / (gSumMag(implicitPart().diag()) + VSMALL);
    if (ratio > 1 + ROOTSMALL)
    {
        viscosity.ref() *= dimensionedScalar(ratio);
        implicitPart = laplacian(viscosity());
    }
    return {viscosity, -((whole + implicitPart)() & U_)};
}

void Turbulence::validate(const bool resumes)
{
    if (!models_)
    {
        return;
    }
    if (resumes)
    {
        restoreBlends(U_);
        for (volScalarField& field : positiveFields())
        {
            restoreBlends(field);
        }
    }
    auto* nut = resumes ? models_->stress->mesh().getObjectPtr<volScalarField>("nut") : nullptr;
    const tmp<volScalarField> asRead(nut ? new volScalarField("nutAsRead", *nut) : nullptr);
    models_->stress->validate();
    if (nut)
    {
        *nut == asRead();
    }
}

word Turbulence::activeModel() const
{
    const auto* model = dynamic_cast<const incompressible::RASModel*>(&*models_->stress);
    return model && model->subDict("RAS").getOrDefault("turbulence", true) ? model->type()
                                                                           : word::null;
}

const dictionary& Turbulence::coefficients() const
{
    return models_->stress->coeffDict();
}

scalar Turbulence::lowerBound(const word& field) const
{
    const auto* model = dynamic_cast<const incompressible::RASModel*>(&*models_->stress);
    return !model               ? 0
           : field == "k"       ? model->kMin().value()
           : field == "epsilon" ? model->epsilonMin().value()
           : field == "omega"   ? model->omegaMin().value()
                                : 0;
}

word Turbulence::productionName() const
{
    return models_->stress->GName();
}

volScalarField* Turbulence::nonNewtonianViscosity() const
{
    return newtonian_ ? nullptr : U_.mesh().getObjectPtr<volScalarField>("nu");
}

void Turbulence::correctViscosity()
{
    if (transport_)
    {
        transport_->correct();
    }
    volScalarField* viscosity = nonNewtonianViscosity();
    if (viscosity && limiterRelaxation_.active())
    {
        limiterRelaxation_.apply(viscosity->primitiveFieldRef(), lastViscosity_);
        updateCoupledPatches(*viscosity);
    }
}

void Turbulence::relaxBoundarySwitches() const
{
    for (volScalarField& field : positiveFields())
    {
        limiterRelaxation_.applyToBoundary(field);
    }
}

void Turbulence::correct()
{
    correctViscosity();
    relaxBoundarySwitches();
    if (models_)
    {
        models_->stress->correct();
    }
}

UPtrList<volScalarField> Turbulence::solvedScalars() const
{
    return turbulent_ ? models_->scalars : UPtrList<volScalarField>();
}

volScalarField* Turbulence::derivedViscosity() const
{
    return turbulent_ ? U_.mesh().getObjectPtr<volScalarField>("nut") : nullptr;
}

UPtrList<volScalarField> Turbulence::positiveFields() const
{
    UPtrList<volScalarField> fields = solvedScalars();
    if (volScalarField* viscosity = derivedViscosity())
    {
        fields.append(viscosity);
    }
    return fields;
}

UPtrList<volSymmTensorField> Turbulence::stressFields() const
{
    return models_ ? models_->stresses : UPtrList<volSymmTensorField>();
}

} // namespace collocated
} // namespace Foam
