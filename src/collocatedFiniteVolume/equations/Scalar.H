// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "Flow.H"
#include "Function1.H"
#include "OptionTerms.H"
#include "TimeScheme.H"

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

    solverPerformance solve();

    //- Keeps what Crank-Nicolson and explicit steps need of the present time
    void prepareNextStep();

    volScalarField field;
    const TimeScheme timeScheme;

    //- D, with any turbulent part. Boundary conditions and convection schemes look it up.
    volScalarField diffusivity;

    Transport<scalar> equation;

private:
    //- The scalar's entry in transportProperties
    const dictionary& properties() const;

    void updateDiffusivity();
    void assembleSpatialTerms();
    void addSource(const Function1<scalar>& source);

    Flow& flow_;
    const FaceMesh& faces_;
    OptionTerms<scalar> options_;
    scalarField oldResidual_;
    scalarField correction_;
};

//- An entry of a scalar that is a number, a dimensioned number or a Function1 of the scalar
autoPtr<Function1<scalar>> functionOfScalar(const word& key, const dictionary& properties);

} // namespace collocated
} // namespace Foam
