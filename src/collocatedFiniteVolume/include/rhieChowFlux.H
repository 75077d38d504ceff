// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "surfaceFields.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- The volume flux through the faces, after Rhie and Chow (1983, AIAA J. 21, 1525):
//
//      phi = U_f . S - d_f (|S| snGrad p - (grad p)_f . S),    d = V/a_P
//
//  p is kinematic, and `grad p` is by the case's scheme. Give `d` as 1/UEqn.A(), taken before
//  UEqn.relax(); the converged answer then does not depend on relaxation. Where U prescribes the
//  flux through a patch, that flux is returned.
//
//  The boundary values of U and p must be up to date. As assembling a matrix for p would, the call
//  updates the coefficients of its boundary conditions. Every rank must make it.
tmp<surfaceScalarField> rhieChowFlux(const volVectorField& U, const volScalarField& p,
                                     const volScalarField& d);

} // namespace collocated
} // namespace Foam
