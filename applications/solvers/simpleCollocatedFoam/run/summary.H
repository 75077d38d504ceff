// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FieldErrors.H"

namespace Foam
{
namespace collocated
{

//- Prints how good the fields and results are: the remedies taken, the estimated errors, the mass
//  imbalance and the upwinding. `errors` is nullptr where they have no meaning.
void summariseSolution(Case& solved, const FieldErrors* errors, bool converged);

//- Prints which field diverged and where, and what to try
void explainDivergence(Case& solved);

} // namespace collocated
} // namespace Foam
