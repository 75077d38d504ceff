// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSystem.H"
#include "SolverControls.H"
#include "solverPerformance.H"

namespace Foam
{
namespace collocated
{

//- Solves component by component, with the solver that the field's entry names.
//  `floating`: the solution is defined only up to a constant.
template<class Type>
SolverPerformance<Type> solveWithOpenFoam(const FaceMesh& faces, const SolverControls& controls,
                                          const GeometricField<Type, fvPatchField, volMesh>& field,
                                          const CorrectionSystem<Type>& system,
                                          const labelUList& fixedCells, bool symmetric,
                                          bool floating, Field<Type>& correction);

} // namespace collocated
} // namespace Foam
