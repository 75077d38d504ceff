// SPDX-License-Identifier: GPL-3.0-or-later

#include "TimeScheme.H"
#include "caseChecks.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

namespace
{

const char* const resultControlFile = "system/fvSolution";
const std::string resultControlScope = "SIMPLE/resultControl";

} // namespace

void checkResultTolerances(const fvMesh& mesh, Findings& findings)
{
    const dictionary& settings = algorithmSettings(mesh);
    if (settings.found("resultControl") && !settings.isDict("resultControl"))
    {
        findings.error(resultControlFile, resultControlScope)
            << "This must be a dictionary: 'resultControl { Cd 1e-3; }'.";
    }
    for (const ResultKey& key : ResultKey::allOf(mesh))
    {
        if (!(key.tolerance() > 0 && key.tolerance() < 1))
        {
            findings.error(resultControlFile, resultControlScope + '/' + key.text())
                << "Give one relative error between 0 and 1, as in 'Cd 1e-3;'. Write object/name "
                   "and patterns in quotes.";
        }
    }
    findings.attempt(resultControlFile, "SIMPLE/nOuterCorrectors", "",
                     [&]()
                     {
                         if (!resultControl(mesh).empty() && !TimeScheme(mesh, "U", false).steady()
                             && settings.getOrDefault<label>("nOuterCorrectors", 1) > 1)
                         {
                             findings.warning(resultControlFile, resultControlScope)
                                 << "This has no effect on a run in time with nOuterCorrectors "
                                    "above 1, which goes on to endTime.";
                         }
                     });
}

bool checkResultKeys(const fvMesh& mesh, const Results& results)
{
    std::string choices;
    for (const string& name : results.names())
    {
        choices += ' ' + name;
    }
    Findings findings;
    for (const ResultKey& key : ResultKey::allOf(mesh))
    {
        if (UPstream::master() && !results.anyMatches(key))
        {
            findings.error(resultControlFile, resultControlScope + '/' + key.text())
                << "No function object publishes such a result. "
                << (choices.empty()
                        ? "There are none: add one such as forceCoeffs or surfaceFieldValue to "
                          "'functions' in system/controlDict, and see that it runs."
                        : "There are:" + choices)
                       .c_str();
        }
    }
    return findings.report(mesh.time().timeIndex() > mesh.time().startTimeIndex());
}

} // namespace collocated
} // namespace Foam
