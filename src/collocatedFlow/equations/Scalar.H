// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Function1.H"
#include "Transport.H"

namespace Foam
{
namespace collocated
{

//- A transported scalar:  dT/dt + div(phi T) = div(D(T) grad T) + S(T)
class Scalar
{
public:
    Scalar(Flow& flow, const word& name);

    //- Evaluates the residual and the matrix at the new time, before relaxation
    void assemble();

    //- Then relaxes the equation, and applies the constraints of fvOptions
    void relaxAndConstrain();

    //- Adds the solution of the system to the field
    void correct(scalarField& correction);

    //- Keeps what Crank-Nicolson and explicit steps need of the present time
    void prepareNextStep();

    const volScalarField& field() const { return field_; }
    bool steady() const { return timeScheme_.steady(); }

    // See Transport
    const CorrectionSystem<scalar>& system() const { return equation_.system(); }
    const labelList& fixedCells() const { return equation_.fixedCells(); }
    scalar upwindFraction() const { return equation_.upwindFraction(); }

private:
    //- The scalar's entry in transportProperties
    const dictionary& properties() const;

    void updateDiffusivity();
    void assembleSpatialTerms();
    void addSource(const Function1<scalar>& source);

    Flow& flow_;
    const FaceMesh& faces_;
    volScalarField field_;
    const TimeScheme timeScheme_;

    //- D, with any turbulent part. Boundary conditions and convection schemes look it up.
    volScalarField diffusivity_;

    Transport<scalar> equation_;
    OptionTerms<scalar> options_;
    scalarField oldResidual_;
};

//- An entry of a scalar that is a number, a dimensioned number or a Function1 of the scalar
autoPtr<Function1<scalar>> functionOfScalar(const word& key, const dictionary& properties);

} // namespace collocated
} // namespace Foam
