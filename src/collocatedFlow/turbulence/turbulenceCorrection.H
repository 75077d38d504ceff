// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Turbulence.H"

namespace Foam
{
namespace collocated
{

//- Updates a non-Newtonian viscosity alone, and keeps the fraction `relaxation` of its change
void correctViscosityOnce(Turbulence& model, scalar relaxation);

//- Lets OpenFOAM solve the model's equations once, and keeps the fraction `relaxation` of the
//  change
void correctTurbulenceOnce(Turbulence& model, scalar relaxation);

//- The same for as long as it pays. The case relaxes those equations, so they limit a coupled run.
void correctTurbulenceRepeatedly(Turbulence& model, scalar relaxation, label mostCorrections);

} // namespace collocated
} // namespace Foam
