// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Transport.H"

namespace Foam
{
namespace collocated
{

//- Adds div(nu dev2(T(grad U))) to an assembled momentum equation
void addTransposedStress(const FaceMesh& faces, const volScalarField& viscosity,
                         Transport<vector>& momentum);

} // namespace collocated
} // namespace Foam
