// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Closure.H"
#include "Transport.H"
#include "fvMatricesFwd.H"

namespace Foam
{
namespace collocated
{

//- The exact equation of one field of a turbulence model, but for the model's own sources
class ModelEquation
{
public:
    ModelEquation(Flow& flow, const word& name);

    volScalarField& field;
    const TimeScheme timeScheme;
    Transport<scalar> transport;

    scalar lowerBound() const { return flow_.turbulence().lowerBound(field.name()); }

    //- Gives the cells that an fvOption holds their values
    void applyConstraints();

    //- With the case's schemes, boundary conditions and fvOptions
    void assemble(const scalarField& diffusivity, const ModelTraits& traits);

    //- The largest difference of a cell's residual from that of OpenFOAM's equation, relative to
    //  its terms
    scalar departureFrom(const fvScalarMatrix& theirs) const;

    //- Copies cells and ghosts into one half of x
    void gather(Pairs& x, int half) const;

    //- Moves the cells towards those values by the fraction `relaxation`, and updates the boundary
    void scatter(const Pairs& x, int half, scalar relaxation);

private:
    Flow& flow_;
    OptionTerms<scalar> options_;
};

} // namespace collocated
} // namespace Foam
