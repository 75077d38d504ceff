// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- Whether a field of the turbulence model is negative somewhere, or zero in most cells. Except in
//  nuTilda, the model has already raised each value to SMALL or to its neighbours' mean.
//  Collective.
bool lacksStartingValues(const volScalarField& field);

//- The largest value that the open boundaries prescribe. Collective.
scalar largestInflowValue(const volScalarField& field);

//- An epsilon or omega of zero would make the turbulent viscosity infinite. This gives such a field
//  the value of its inflow. Collective.
void startDissipationFromInflow(const fvMesh& mesh);

} // namespace collocated
} // namespace Foam
