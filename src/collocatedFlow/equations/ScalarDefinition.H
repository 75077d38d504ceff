// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"
#include "Function1.H"

namespace Foam
{
namespace collocated
{

//- What sets one transported scalar apart from another
class ScalarDefinition
{
public:
    virtual ~ScalarDefinition() = default;

    //- A passive scalar that transportProperties declares
    static std::unique_ptr<ScalarDefinition> declared(Flow& flow, const word& name);

    //- The temperature of a buoyant flow
    static std::unique_ptr<ScalarDefinition> temperature(Flow& flow);

    virtual volScalarField& field() = 0;

    //- The name of the diffusivity in the scalar's entry of laplacianSchemes
    virtual word diffusivityName() const = 0;

    //- Sets D for the present fields, with any turbulent part
    virtual void updateDiffusivity(volScalarField& diffusivity) = 0;

    //- S as a function of the scalar, or nothing
    virtual autoPtr<Function1<scalar>> source() const = 0;
};

//- An entry of a scalar that is a number, a dimensioned number or a Function1 of the scalar
autoPtr<Function1<scalar>> functionOfScalar(const word& key, const dictionary& properties);

} // namespace collocated
} // namespace Foam
