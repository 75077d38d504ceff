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

Scalar::Scalar(Flow& flow, const word& name)
    : field(IOobject(name, flow.mesh.time().timeName(), flow.mesh, IOobject::MUST_READ,
                     IOobject::AUTO_WRITE),
            flow.mesh),
      timeScheme(flow.mesh, name, field.nOldTimes() > 0),
      diffusivity(
          IOobject(Diffusivity::registeredName(name), flow.mesh.time().timeName(), flow.mesh),
          flow.mesh, dimensionedScalar(dimViscosity, Zero)),
      equation(flow.faces, field, flow.phi, "D" + name), flow_(flow), faces_(flow.faces),
      options_(flow.options(), field)
{
    equation.fluxWillBalance = timeScheme.steady() && !flow.frozen;
    timeScheme.keepHistory(field);
    updateDiffusivity();
}

const dictionary& Scalar::properties() const
{
    return flow_.mesh.lookupObject<IOdictionary>("transportProperties")
        .subDict("scalars")
        .subDict(field.name());
}

void Scalar::updateDiffusivity()
{
    const dictionary& entries = properties();
    const autoPtr<Function1<scalar>> D = functionOfScalar("D", entries);
    diffusivity.primitiveFieldRef() = D->value(field.primitiveField());
    forAll(field.boundaryField(), patchi)
    {
        diffusivity.boundaryFieldRef()[patchi] == D->value(field.boundaryField()[patchi])();
    }
    const scalar least = gMin(diffusivity.primitiveField());
    if (least < 0)
    {
        FatalIOErrorInFunction(entries)
            << "The diffusivity D of " << field.name() << " comes to " << least
            << ". Give one that is not negative for any value of " << field.name() << '.'
            << exit(FatalIOError);
    }
    if (flow_.turbulent())
    {
        diffusivity +=
            flow_.nut()
            / entries.getOrDefault<scalar>("Prt", entries.getOrDefault<scalar>("Sct", 1));
    }
}

// S = S_C + S_P T about the present value. A positive slope would
// weaken the diagonal, and stays in S_C (Patankar 1980, section 7.2).
void Scalar::addSource(const Function1<scalar>& source)
{
    const scalarField& T = field.primitiveField();
    const scalarField& V = flow_.mesh.V();
    const scalarField step(1e-7 * (mag(T) + 1e-3 * gMax(mag(T))) + 1e-12);
    const scalarField S(source.value(T));
    const scalarField slope((source.value(T + step) - S) / step);
    forAll(V, cell)
    {
        equation.system.residual[cell] += V[cell] * S[cell];
        equation.addToDiagonal(cell, V[cell] * max(-slope[cell], scalar(0)));
    }
}

void Scalar::assembleSpatialTerms()
{
    updateDiffusivity();
    equation.setDiffusivity(diffusivity);
    equation.assemble(flow_.flux);
    if (properties().found("S"))
    {
        addSource(*functionOfScalar("S", properties()));
    }
    if (options_.any())
    {
        options_.evaluate();
        options_.addSources(equation);
    }
}

void Scalar::assemble()
{
    assembleSpatialTerms();
    const scalar theta = timeScheme.implicitness();
    if (theta < 1)
    {
        CorrectionSystem<scalar>& system = equation.system;
        for (scalarField* term :
             {&system.link, &system.rowSum, &system.linkTerm, &system.residual, &equation.diagonal})
        {
            *term *= theta;
        }
        system.residual += (1 - theta) * oldResidual_;
    }
    equation.addTimeDerivative(timeScheme);
}

solverPerformance Scalar::solve()
{
    assemble();
    equation.relax(equationRelaxation(flow_.mesh, field.name()));
    if (options_.any())
    {
        options_.constrain(equation,
                           scalarField(SubList<scalar>(equation.diagonal, faces_.nCells)));
    }
    solverPerformance performance =
        CorrectionSolver(faces_, nullptr)
            .solve(field, equation.system, options_.fixedCells, correction_);

    UIndirectList<scalar>(correction_, options_.fixedCells) = 0;
    field.primitiveFieldRef() += SubList<scalar>(correction_, faces_.nCells);
    field.correctBoundaryConditions();
    options_.correct();
    return performance;
}

void Scalar::prepareNextStep()
{
    if (timeScheme.implicitness() == 1)
    {
        return;
    }
    assembleSpatialTerms();
    oldResidual_ = equation.system.residual;
    // Lets the conditions update again at the new time
    field.correctBoundaryConditions();

    // The old value's own coefficient, V/dt - a_P, must not be negative
    const scalar limit = gMin(flow_.mesh.V().field()
                              / (SubField<scalar>(equation.diagonal, faces_.nCells) + ROOTVSMALL));
    const Time& time = flow_.mesh.time();
    if (timeScheme.implicitness() == 0 && time.deltaTValue() > limit * (1 + 1e-5))
    {
        FatalIOErrorInFunction(time.controlDict())
            << "deltaT " << time.deltaTValue()
            << " is above the stability limit of the explicit scheme for " << field.name()
            << ".\nThe largest step allowed is " << limit
            << ". Lower deltaT, or use CrankNicolson or Euler in ddtSchemes." << exit(FatalIOError);
    }
}

} // namespace collocated
} // namespace Foam
