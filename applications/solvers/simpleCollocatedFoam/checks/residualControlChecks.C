// SPDX-License-Identifier: GPL-3.0-or-later

#include "FlatOutput.H"
#include "caseChecks.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

namespace
{

const char* const controlFile = "system/fvSolution";

std::string controlScope(const fvMesh& mesh)
{
    return algorithmName(mesh) + "/residualControl";
}

const dictionary& tolerancesOf(const fvMesh& mesh)
{
    const dictionary* tolerances = algorithmSettings(mesh).findDict("residualControl");
    return tolerances ? *tolerances : dictionary::null;
}

} // namespace

void checkTolerances(const fvMesh& mesh, Findings& findings)
{
    const dictionary& tolerances = tolerancesOf(mesh);
    if (algorithmSettings(mesh).found("residualControl")
        && !algorithmSettings(mesh).isDict("residualControl"))
    {
        findings.error(controlFile, controlScope(mesh))
            << "This must be a dictionary: 'residualControl { p 1e-4; U 1e-5; }'.";
    }
    for (const entry& tolerance : tolerances)
    {
        const std::string name = controlScope(mesh) + '/' + tolerance.keyword();
        if (tolerance.isDict() && isTimeAccurate(mesh))
        {
            for (const word key : {"tolerance", "relTol"})
            {
                findings.attempt(controlFile, name + '/' + key,
                                 "Write, for example, 'U { tolerance 1e-5; relTol 0; }'.",
                                 [&]() { tolerance.dict().get<scalar>(key); });
            }
        }
        else if (tolerance.isDict() || tolerance.stream().size() != 1
                 || !tolerance.stream()[0].isNumber())
        {
            findings.error(controlFile, name) << "Give one number, as in 'U 1e-5;'. The form with "
                                                 "tolerance and relTol is PIMPLE's.";
        }
        else if (!(tolerance.stream()[0].number() > 0))
        {
            findings.warning(controlFile, name)
                << "No residual can fall below this. Give a positive tolerance.";
        }
    }
}

void checkControlledNames(const fvMesh& mesh, Findings& findings)
{
    wordList names = solvedFields(mesh);
    names.append(functionObjectFields(mesh));
    for (direction c = 0; c < vector::nComponents && names.found("U"); ++c)
    {
        if (mesh.solutionD()[c] > 0)
        {
            names.append(word("U") + vector::componentNames[c]);
        }
    }

    for (const entry& tolerance : tolerancesOf(mesh))
    {
        // As OpenFOAM does here, this takes a pattern for one with or without its quotes
        wordRe pattern;
        pattern = tolerance.keyword().c_str();
        if (std::none_of(names.begin(), names.end(),
                         [&](const word& name) { return pattern.match(name); }))
        {
            findings.warning(controlFile, controlScope(mesh) + '/' + tolerance.keyword())
                << "Nothing of this name is solved for, so the entry has no effect. There are "
                << flatOutput(names) << '.';
        }
    }
}

} // namespace collocated
} // namespace Foam
