// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Case.H"

namespace Foam
{
namespace collocated
{

//- Prints how good the fields and results are: the remedies taken, the estimated errors, the mass
//  imbalance and the upwinding. `errorAtStop` serves for a field whose history yields no estimate.
void summariseSolution(Case& solved, bool withErrors, scalar errorAtStop);

//- Prints which field diverged and where, and what to try
void explainDivergence(Case& solved);

} // namespace collocated
} // namespace Foam
