// SPDX-License-Identifier: GPL-3.0-or-later

#include "Scalar.H"

#include "Constant.H"
#include "Diffusivity.H"
#include "IOdictionary.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

autoPtr<Function1<scalar>> functionOfScalar(const word& key, const dictionary& properties)
{
    if (!properties.isDict(key) && properties.lookup(key)[0] == token::BEGIN_SQR)
    {
        const scalar value = dimensionedScalar(key, properties).value();
        return autoPtr<Function1<scalar>>(new Function1Types::Constant<scalar>(key, value));
    }
    return Function1<scalar>::New(key, properties);
}

Scalar::Scalar(Flow& flow, const word& name) : Scalar(flow, nullptr, name) {}

Scalar::Scalar(Flow& flow, Buoyancy& buoyancy) : Scalar(flow, &buoyancy, buoyancy.T.name()) {}

// A temperature is always taken as `bounded`, or its level would multiply any imbalance of mass
Scalar::Scalar(Flow& flow, Buoyancy* buoyancy, const word& name)
    : flow_(flow), faces_(flow.faces), buoyancy_(buoyancy),
      ownField_(
          buoyancy ? nullptr
                   : new volScalarField(runField(flow.mesh, name, IOobject::MUST_READ), flow.mesh)),
      field_(buoyancy ? buoyancy->T : *ownField_),
      timeScheme_(flow.mesh, name, field_.nOldTimes() > 0),
      diffusivity_(
          IOobject(Diffusivity::registeredName(name), flow.mesh.time().timeName(), flow.mesh),
          flow.mesh, dimensionedScalar(dimViscosity, Zero)),
      equation_(flow, field_, buoyancy ? word("alphaEff") : word("D" + name),
                buoyancy || (steady() && !flow.frozen)),
      options_(flow.options(), field_)
{
    timeScheme_.keepHistory(field_);
    updateDiffusivity();
}

const dictionary& Scalar::properties() const
{
    return flow_.mesh.lookupObject<IOdictionary>("transportProperties")
        .subDict("scalars")
        .subDict(field_.name());
}

void Scalar::updateDiffusivity()
{
    if (buoyancy_)
    {
        const Turbulence& model = flow_.turbulence();
        diffusivity_ == buoyancy_->diffusivity(model.nu()(), model.nut()());
        return;
    }

    const dictionary& entries = properties();
    const autoPtr<Function1<scalar>> D = functionOfScalar("D", entries);
    diffusivity_.primitiveFieldRef() = D->value(field_.primitiveField());
    forAll(field_.boundaryField(), patchi)
    {
        diffusivity_.boundaryFieldRef()[patchi] == D->value(field_.boundaryField()[patchi])();
    }
    const scalar least = gMin(diffusivity_.primitiveField());
    if (least < 0)
    {
        FatalIOErrorInFunction(entries)
            << "The diffusivity D of " << field_.name() << " comes to " << least
            << ". Give one that is not negative for any value of " << field_.name() << '.'
            << exit(FatalIOError);
    }
    if (flow_.turbulent())
    {
        diffusivity_ +=
            flow_.turbulence().nut()
            / entries.getOrDefault<scalar>("Prt", entries.getOrDefault<scalar>("Sct", 1));
    }
}

// S = S_C + S_P T about the present value. A positive slope would
// weaken the diagonal, and stays in S_C (Patankar 1980, section 7.2).
void Scalar::addSource(const Function1<scalar>& source)
{
    const scalarField& T = field_.primitiveField();
    const scalarField& V = flow_.mesh.V();
    const scalarField step(1e-7 * (mag(T) + 1e-3 * gMax(mag(T))) + 1e-12);
    const scalarField S(source.value(T));
    const scalarField slope((source.value(T + step) - S) / step);
    forAll(V, cell)
    {
        equation_.addToResidual(cell, V[cell] * S[cell]);
        equation_.addToDiagonal(cell, V[cell] * max(-slope[cell], scalar(0)));
    }
}

void Scalar::assembleSpatialTerms()
{
    updateDiffusivity();
    equation_.allowForTimeTerm(timeScheme_);
    equation_.assemble(diffusivity_);
    if (!buoyancy_ && properties().found("S"))
    {
        addSource(*functionOfScalar("S", properties()));
    }
    if (options_.any())
    {
        equation_.addSources(options_.sources());
    }
}

const CorrectionSystem<scalar>& Scalar::assemble(const scalar relaxation,
                                                 const scalarField& leastRowSum)
{
    assembleSpatialTerms();
    const scalar theta = timeScheme_.implicitness();
    if (theta < 1)
    {
        equation_.blend(theta, oldResidual_);
    }
    equation_.addTimeDerivative(timeScheme_);
    equation_.relax(relaxation);
    forAll(leastRowSum, cell)
    {
        equation_.addToDiagonal(
            cell, max(leastRowSum[cell] - equation_.system().rowSum[cell], scalar(0)));
    }
    if (options_.any())
    {
        equation_.impose(options_.constrain(equation_.stiffness()));
    }
    return equation_.system();
}

void Scalar::correct(scalarField& correction)
{
    UIndirectList<scalar>(correction, fixedCells()) = 0;
    field_.primitiveFieldRef() += SubList<scalar>(correction, faces_.nCells);
    field_.correctBoundaryConditions();
    options_.correct();
}

scalar Scalar::sourceOfOptions() const
{
    return gSum(flow_.mesh.V().field() * options_.sources().rate);
}

void Scalar::prepareNextStep()
{
    if (timeScheme_.implicitness() == 1)
    {
        return;
    }
    assembleSpatialTerms();
    oldResidual_ = equation_.system().residual;
    // Lets the boundary conditions update again at the new time
    field_.correctBoundaryConditions();

    if (timeScheme_.implicitness() > 0)
    {
        return;
    }
    // The old value's own coefficient, V/dt - a_P, must not be negative
    stableStep_ = gMin(flow_.mesh.V().field() / (equation_.stiffness() + ROOTVSMALL));
    const Time& time = flow_.mesh.time();
    if (!adjustsTimeStep(flow_.mesh) && time.deltaTValue() > stableStep_ * (1 + 1e-5))
    {
        FatalIOErrorInFunction(time.controlDict())
            << "deltaT " << time.deltaTValue()
            << " is above the stability limit of the explicit scheme for " << field_.name()
            << ".\nThe largest step allowed is " << stableStep_
            << ". Lower deltaT, or use CrankNicolson or Euler in ddtSchemes." << exit(FatalIOError);
    }
}

} // namespace collocated
} // namespace Foam
