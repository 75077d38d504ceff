// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "InsulatedRegions.H"
#include "ScalarDefinition.H"
#include "ScalarEquation.H"
#include "Transport.H"

namespace Foam
{
namespace collocated
{

//- A transported scalar:  dT/dt + div(phi T) = div(D(T) grad T) + S(T)
class Scalar : public ScalarEquation
{
public:
    Scalar(Flow& flow, std::unique_ptr<ScalarDefinition> definition);

    //- Evaluates the residual and the matrix at the new time, relaxes the equation by the factor,
    //  and applies the constraints of fvOptions. Inertia is added where the row sum of a cell is
    //  below a `leastRowSum`.
    const CorrectionSystem<scalar>& assemble(scalar relaxation,
                                             const scalarField& leastRowSum = scalarField());

    //- Adds to a solution of the system the uniform correction, in each region, that gives back
    //  what the added inertia has held back. Collective.
    void addHeldBackMean(scalarField& correction) const;

    const InsulatedRegions& insulatedRegions() const { return insulated_; }

    const CorrectionSystem<scalar>& assembleUnrelaxed() override { return assemble(1); }
    void correct(scalarField& correction) override;

    //- What the fvOptions add to the whole mesh. Collective.
    scalar sourceOfOptions() const;

    //- Keeps what Crank-Nicolson and explicit steps need of the present time
    void prepareNextStep();

    //- The longest step that an explicit scheme allows next
    scalar stableStep() const { return stableStep_; }

    volScalarField& field() { return field_; }
    const volScalarField& field() const override { return field_; }
    const TimeScheme& timeScheme() const { return timeScheme_; }
    bool hasOptions() const override { return options_.any(); }

    // See Transport
    const labelList& fixedCells() const override { return equation_.fixedCells(); }
    const Transport<scalar>& transport() const { return equation_; }
    scalar upwindFraction() const { return equation_.upwindFraction(); }

private:
    void assembleSpatialTerms();
    Sources<scalar> linearised(const Function1<scalar>& source) const;
    void addSources(const Sources<scalar>& sources);

    Flow& flow_;
    const FaceMesh& faces_;
    const std::unique_ptr<ScalarDefinition> definition_;
    volScalarField& field_;
    const TimeScheme timeScheme_;

    //- D, with any turbulent part. Boundary conditions and convection schemes look it up.
    volScalarField diffusivity_;

    Transport<scalar> equation_;
    OptionTerms<scalar> options_;
    InsulatedRegions insulated_{flow_, equation_, timeScheme_.steady()};
    scalarField oldResidual_;
    scalarField addedInertia_;
    scalar stableStep_ = GREAT;
};

} // namespace collocated
} // namespace Foam
