// SPDX-License-Identifier: GPL-3.0-or-later

#include "Scalar.H"

#include "Diffusivity.H"

namespace Foam
{
namespace collocated
{

// Convection is always `bounded`. Otherwise any mass imbalance, times a level such as 300 K, would
// be a source.
Scalar::Scalar(Flow& flow, std::unique_ptr<ScalarDefinition> definition)
    : flow_(flow), faces_(flow.faces), definition_(std::move(definition)),
      field_(definition_->field()),
      timeScheme_(flow.plan, flow.mesh, field_.name(), field_.nOldTimes() > 0),
      diffusivity_(IOobject(Diffusivity::registeredName(field_.name()), flow.mesh.time().timeName(),
                            flow.mesh),
                   flow.mesh, dimensionedScalar(dimViscosity, Zero)),
      equation_(flow, field_, definition_->diffusivityName(), true),
      options_(flow.options(), field_)
{
    timeScheme_.keepHistory(field_);
    definition_->updateDiffusivity(diffusivity_);
}

// S = S_C + S_P T about the present value. A positive slope would
// weaken the diagonal, and stays in S_C (Patankar 1980, section 7.2).
Sources<scalar> Scalar::linearised(const Function1<scalar>& source) const
{
    const scalarField& T = field_.primitiveField();
    const scalarField step(1e-7 * (mag(T) + 1e-3 * gMax(mag(T))) + 1e-12);
    const scalarField S(source.value(T));
    const scalarField slope((source.value(T + step) - S) / step);
    return {S, scalarField(max(-slope, scalar(0)))};
}

void Scalar::addSources(const Sources<scalar>& sources)
{
    equation_.addSources(sources);
    insulated_.addSources(sources);
}

void Scalar::assembleSpatialTerms()
{
    definition_->updateDiffusivity(diffusivity_);
    equation_.allowForTimeTerm(timeScheme_);
    equation_.assemble(diffusivity_);
    insulated_.update();
    const autoPtr<Function1<scalar>> source = definition_->source();
    if (source.get())
    {
        addSources(linearised(*source));
    }
    if (options_.any())
    {
        addSources(options_.sources());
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
    addedInertia_.resize(leastRowSum.size());
    forAll(leastRowSum, cell)
    {
        addedInertia_[cell] = max(leastRowSum[cell] - equation_.system().rowSum[cell], scalar(0));
        equation_.addToDiagonal(cell, addedInertia_[cell]);
    }
    if (options_.any())
    {
        equation_.impose(options_.constrain(equation_.stiffness()));
    }
    insulated_.complete();
    return equation_.system();
}

void Scalar::addHeldBackMean(scalarField& correction) const
{
    // The mean keeps this share of the inertia, since no row sum shows the cells of fixed T
    const scalar leastShare = 0.2;

    const scalarField& rowSum = equation_.system().rowSum;
    const auto termsIn = [&](const label cell)
    {
        const scalar inertia = addedInertia_.empty() ? 0 : addedInertia_[cell];
        return vector(inertia * correction[cell], inertia, rowSum[cell]);
    };
    const vectorField sums(flow_.regions.sumOf<vector>(termsIn));
    forAll(addedInertia_, cell)
    {
        const vector& own = sums[flow_.regions.of(cell)];
        correction[cell] += own.x() / (max(own.z() - own.y(), leastShare * own.z()) + ROOTVSMALL);
    }
}

void Scalar::correct(scalarField& correction)
{
    UIndirectList<scalar>(correction, fixedCells()) = 0;
    insulated_.keepContents(correction);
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
    if (!timeScheme_.needsOldResidual())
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
    if (!flow_.plan.controls.adjustsTimeStep && time.deltaTValue() > stableStep_ * (1 + 1e-5))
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
