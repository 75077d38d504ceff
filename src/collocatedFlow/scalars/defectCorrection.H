// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "ResidualLog.H"
#include "ScalarEquation.H"

namespace Foam
{
namespace collocated
{

//- Brings a steady scalar near to its solution for the present flow, by unrelaxed defect correction
//  with multigrid and Anderson acceleration. False if the corrections do not shrink.
bool solveByDefectCorrection(ScalarEquation& equation, const CorrectionSolver& solver,
                             ResidualLog& log);

} // namespace collocated
} // namespace Foam
