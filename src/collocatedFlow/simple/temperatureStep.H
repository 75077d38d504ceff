// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "ResidualLog.H"
#include "Scalar.H"

namespace Foam
{
namespace collocated
{

//- Changes p_rgh so that p stays, after T has changed by T'. At a fixed p_rgh the force would be
//  beta gh grad T', which grows with the distance from hRef; at a fixed p it is -beta g T'. The
//  mean of T' is left out, as it brings no force at a fixed p_rgh.
void holdStaticPressure(Flow& flow, const scalarField& change);

//- Solves the heat equation of a buoyant flow once, after an iteration of SIMPLE.
//  `velocityResponse` is Simple's, or nullptr if U marches in time.
void solveTemperature(Flow& flow, Scalar& temperature, scalar relaxation,
                      const scalarField* velocityResponse, const CorrectionSolver& solver,
                      ResidualLog& log);

} // namespace collocated
} // namespace Foam
