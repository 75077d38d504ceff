// SPDX-License-Identifier: GPL-3.0-or-later

#include "makePlan.H"

namespace Foam
{
namespace collocated
{

namespace
{

Json positiveOrNull(const scalar value)
{
    return value > 0 ? Json(value) : Json();
}

Json describeControls(const RunPlan& plan)
{
    const Controls& controls = plan.controls;
    const char* const couplings[] = {"asRemedy", "always", "never"};
    Json residuals = Json::object();
    for (const ResidualTolerance& tolerance : controls.residualControl)
    {
        residuals.add(tolerance.field, tolerance.absolute);
    }
    Json described = Json::object();
    described.add("coupled", couplings[int(controls.coupling)]).add("residualControl", residuals);
    if (plan.timeAccurate())
    {
        return described.add("nOuterCorrectors", controls.nOuterCorrectors)
            .add("adjustsTimeStep", controls.adjustsTimeStep)
            .add("timeErrorControl", positiveOrNull(controls.timeErrorControl));
    }
    Json results = Json::object();
    for (const ResultTolerance& result : controls.resultControl)
    {
        results.add(result.key, result.tolerance);
    }
    return described.add("errorControl", positiveOrNull(controls.errorControl))
        .add("resultControl", results);
}

} // namespace

Json describe(const RunPlan& plan)
{
    const char* const viscosities[] = {"none", "constant", "transportModel", "turbulenceModel"};
    return Json::object()
        .add("line", plan.line == RunPlan::Line::esi ? "ESI" : "Foundation")
        .add("application", plan.application.empty() ? Json() : Json(plan.application))
        .add("stockSolver", plan.stockSolver)
        .add("dictionary", plan.algorithm)
        .add("timeMode", plan.timeAccurate() ? "timeAccurate" : "steady")
        .add("marchingFields", Json::arrayOf(plan.marchingFields))
        .add("frozenFlow", plan.frozen)
        .add("buoyant", plan.buoyant)
        .add("viscosity", viscosities[int(plan.viscosity)])
        .add("turbulent", plan.turbulent)
        .add("scalars", Json::arrayOf(plan.declaredScalars))
        .add("controls", describeControls(plan))
        .add("unread", Json::arrayOf(plan.unread));
}

} // namespace collocated
} // namespace Foam
