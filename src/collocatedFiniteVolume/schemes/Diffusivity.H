// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "surfaceFields.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- The diffusivity that a Peclet scheme is given, or has to find by itself
class Diffusivity
{
public:
    //- Reads the optional name or number that follows the scheme's name
    explicit Diffusivity(Istream& entry);

    //- The name under which this solver registers the diffusivity of a scalar
    static word registeredName(const word& field) { return "D" + field + "Eff"; }

    //- The name that it goes by in laplacianSchemes, if any
    word nameFor(const fvMesh& mesh, const word& field) const;

    tmp<volScalarField> cellValues(const fvMesh& mesh, const word& field) const;

private:
    word name_;
    //- Negative unless a number was given
    scalar value_ = -1;
    fileName file_;
};

//- Sets D to the diffusivity of a scalar on a patch, whichever solver or function object solves for
//  it. False if none is to be found at present.
bool findDiffusivityOnPatch(const fvPatch& patch, const word& field, scalarField& D);

} // namespace collocated
} // namespace Foam
