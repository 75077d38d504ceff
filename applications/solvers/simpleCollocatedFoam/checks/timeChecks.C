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

bool anyMarchesInTime(const fvMesh& mesh)
{
    wordList fields = transportedScalars(mesh);
    if (!flowIsFrozen(mesh))
    {
        fields.append("U");
    }
    return std::any_of(fields.begin(), fields.end(),
                       [&](const word& field) { return !TimeScheme::isSteady(mesh, field); });
}

void checkTimeTolerance(const fvMesh& mesh, const word& section, Findings& findings)
{
    const char* const file = "system/fvSolution";
    const dictionary* settings = mesh.solutionDict().findDict(section);
    if (!settings || !settings->found("timeErrorControl"))
    {
        return;
    }
    const std::string name = section + "/timeErrorControl";
    if (!anyMarchesInTime(mesh))
    {
        findings.error(file, name) << "Neither U nor a declared scalar marches in time. Remove the "
                                      "entry, or write 'default backward;' in ddtSchemes.";
    }
    const char* const remedy = "Give a relative error between 0 and 1, such as 1e-4.";
    findings.attempt(file, name, remedy,
                     [&]()
                     {
                         const auto value = settings->get<scalar>("timeErrorControl");
                         if (!(value > 0 && value < 1))
                         {
                             findings.error(file, name)
                                 << "The value is " << value << ". " << remedy;
                         }
                     });
}

void checkStepLimits(const fvMesh& mesh, Findings& findings)
{
    const char* const file = "system/controlDict";
    const dictionary& controls = mesh.time().controlDict();
    bool adjusts = false;
    findings.attempt(file, "adjustTimeStep", "Write yes or no.",
                     [&]() { adjusts = adjustsTimeStep(mesh); });
    for (const word key : {"maxCo", "maxDeltaT"})
    {
        const char* const remedy = "Give a positive number.";
        findings.attempt(file, key, remedy,
                         [&]()
                         {
                             const scalar value =
                                 adjusts ? controls.getOrDefault<scalar>(key, 1) : 1;
                             if (!(value > 0))
                             {
                                 findings.error(file, key)
                                     << "The value is " << value << ". " << remedy;
                             }
                         });
    }
}

void checkUnreadModels(const fvMesh& mesh, Findings& findings)
{
    if (algorithmName(mesh) == "PIMPLE" && hasActiveFile(mesh.time(), "dynamicMeshDict"))
    {
        findings.error("constant/dynamicMeshDict", "")
            << "A moving mesh is not supported. Use pimpleFoam, or remove the file to run on the "
               "mesh as it is.";
    }
    if (isIcoFoamCase(mesh)
        && readConstant(mesh, "turbulenceProperties")
                   .getOrDefault<word>("simulationType", "laminar")
               != "laminar")
    {
        findings.warning("constant/turbulenceProperties", "")
            << "This file is not read, as " << application(mesh.time())
            << " does not read it. To have the model, write 'application pisoFoam;' in "
               "system/controlDict.";
    }
}

} // namespace

void checkTimeControls(const fvMesh& mesh, Findings& findings)
{
    for (const word section : {"SIMPLE", "PIMPLE", "PISO"})
    {
        checkTimeTolerance(mesh, section, findings);
    }
    if (!TimeScheme::allAreSteady(mesh))
    {
        checkStepLimits(mesh, findings);
        checkUnreadModels(mesh, findings);
    }
}

} // namespace collocated
} // namespace Foam
