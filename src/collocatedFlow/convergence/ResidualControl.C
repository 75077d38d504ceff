// SPDX-License-Identifier: GPL-3.0-or-later

#include "ResidualControl.H"

#include "openFoamVersions.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

// A time-accurate run gives it the name of no dictionary, and so no tolerances
ResidualControl::ResidualControl(fvMesh& mesh, const ResidualLog& log)
    : simpleControl(mesh, isTimeAccurate(mesh) ? "none" : "SIMPLE",
                    !stopsOnErrors(mesh) && !isTimeAccurate(mesh)),
      log_(log)
{
}

void ResidualControl::beginStep()
{
    read();
    storePrevIterFields();
}

void ResidualControl::compare(const word& name, const scalar residual, Outcome& outcome) const
{
    const label control = applyToField(name);
    if (control >= 0)
    {
        outcome.applies = true;
        if (!(residual < residualControl_[control].absTol))
        {
            outcome.misses.push_back({name, residual, residualControl_[control].absTol});
        }
    }
}

void ResidualControl::compareComponents(Outcome& outcome) const
{
    for (const auto& component : log_.componentResiduals())
    {
        // A pattern that matches U itself has been applied to it already
        const label control = applyToField(component.first);
        if (control >= 0 && !residualControl_[control].name.match("U"))
        {
            compare(component.first, component.second, outcome);
        }
    }
}

ResidualControl::Outcome
ResidualControl::ofStep(const std::map<word, scalar>& ofFunctionObjects) const
{
    Outcome outcome;
    for (const auto& residual : ofFunctionObjects)
    {
        if (!publishedPerformance(mesh_).found(residual.first))
        {
            compare(residual.first, residual.second, outcome);
        }
    }
    for (const entry& solves : publishedPerformance(mesh_))
    {
        if (applyToField(solves.keyword()) >= 0)
        {
            compare(solves.keyword(), maxResidual(solves).first(), outcome);
        }
    }
    compareComponents(outcome);
    return outcome;
}

ResidualControl::Outcome ResidualControl::ofIteration() const
{
    Outcome outcome;
    for (const auto& residual : log_.residuals())
    {
        compare(residual.first, residual.second, outcome);
    }
    compareComponents(outcome);
    return outcome;
}

} // namespace collocated
} // namespace Foam
