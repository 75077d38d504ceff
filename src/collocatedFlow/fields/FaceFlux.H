// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

namespace Foam
{
namespace collocated
{

//- The one owner of the flux: phi for OpenFOAM's models, and a flat view of it for the kernels.
//  The view follows phi by itself, whoever has changed that.
class FaceFlux
{
public:
    //- Reads phi, or else guesses it from U
    FaceFlux(const FaceMesh& faces, const volVectorField& U);

    const surfaceScalarField& field() const { return phi_; }

    //- In the order of the FaceMesh
    const scalarField& values() const;

    //- Of each cell and ghost
    const scalarField& netInflow() const;

    //- A `guess` is a flux that need not conserve mass
    void set(scalarField&& values, bool guess);

    bool isGuess() const { return guess_; }

private:
    const FaceMesh& faces_;
    surfaceScalarField phi_;
    bool guess_;

    mutable scalarField view_;
    //- OpenFOAM's stamp of the last change of phi that the view has
    mutable label viewedEvent_ = -1;

    mutable scalarField netInflow_;
    mutable label netInflowEvent_ = -1;
};

} // namespace collocated
} // namespace Foam
