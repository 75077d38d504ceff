// SPDX-License-Identifier: GPL-3.0-or-later

#include "FlatOutput.H"
#include "caseChecks.H"
#include "makePlan.H"

namespace Foam
{
namespace collocated
{

void checkControlledNames(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    wordList names = solvedFields(plan, mesh);
    names.append(functionObjectFields(mesh));
    for (direction c = 0; c < vector::nComponents && names.found("U"); ++c)
    {
        if (mesh.solutionD()[c] > 0)
        {
            names.append(word("U") + vector::componentNames[c]);
        }
    }

    for (const ResidualTolerance& tolerance : plan.controls.residualControl)
    {
        if (std::none_of(names.begin(), names.end(),
                         [&](const word& name) { return tolerance.field.match(name); }))
        {
            findings.warning("system/fvSolution",
                             plan.algorithm + "/residualControl/" + tolerance.field)
                << "Nothing of this name is solved for, so the entry has no effect. There are "
                << flatOutput(names) << '.';
        }
    }
}

bool checkResultKeys(const Flow& flow, const Results& results)
{
    std::string choices;
    for (const string& name : results.names())
    {
        choices += ' ' + name;
    }
    const word section =
        sectionWithOwnKeyword(flow.plan, flow.mesh.solutionDict(), "resultControl");
    Findings findings;
    for (const ResultKey& key : ResultKey::allOf(flow.plan.controls))
    {
        if (UPstream::master() && !results.anyMatches(key))
        {
            findings.error("system/fvSolution", section + "/resultControl/" + key.text())
                << "No function object publishes such a result. "
                << (choices.empty()
                        ? "There are none: add one such as forceCoeffs or surfaceFieldValue to "
                          "'functions' in system/controlDict, and see that it runs."
                        : "There are:" + choices)
                       .c_str();
        }
    }
    const Time& time = flow.mesh.time();
    return findings.report(time.timeIndex() > time.startTimeIndex());
}

} // namespace collocated
} // namespace Foam
