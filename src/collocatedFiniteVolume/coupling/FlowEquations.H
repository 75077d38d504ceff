// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Continuity.H"
#include "CorrectionSolver.H"
#include "PressureCorrection.H"
#include "PressureLevel.H"
#include "ResidualLog.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

//- The discrete flow equations, whose residuals every Coupling drives to zero
struct FlowEquations
{
    FlowEquations(Flow& flow, ResidualLog& log)
        : flow(flow), faces(flow.faces), log(log), levels(buildHierarchy(faces)), momentum(flow),
          continuity(flow, momentum), pressureCorrection(faces, momentum.boundary),
          pressureLevel(flow, momentum.boundary.regions, momentum.gauge),
          solver(faces, levels.get())
    {
    }

    Flow& flow;
    const FaceMesh& faces;
    ResidualLog& log;
    const std::unique_ptr<Hierarchy> levels;

    Momentum momentum;
    Continuity continuity;
    PressureCorrection pressureCorrection;
    PressureLevel pressureLevel;
    CorrectionSolver solver;
};

} // namespace collocated
} // namespace Foam
