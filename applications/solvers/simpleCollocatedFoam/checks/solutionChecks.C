// SPDX-License-Identifier: GPL-3.0-or-later

#include "SolverControls.H"
#include "TimeScheme.H"
#include "caseChecks.H"
#include "schemeEntries.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

namespace
{

const char* const solutionFile = "system/fvSolution";

void checkKeywords(const fvMesh& mesh, Findings& findings)
{
    const dictionary& settings = algorithmSettings(mesh);
    const std::string scope = algorithmName(mesh) + '/';
    if (!isTimeAccurate(mesh) && !mesh.solutionDict().isDict("SIMPLE"))
    {
        findings.warning(solutionFile, "SIMPLE")
            << "There is no such dictionary, so the run is plain SIMPLE with no convergence "
               "criterion."
            << (mesh.solutionDict().found("PIMPLE") || mesh.solutionDict().found("PISO")
                    ? " PIMPLE and PISO are not read in a steady run, or for simpleFoam."
                    : "")
            << " Add, for example, 'SIMPLE { consistent yes; errorControl 1e-4; }'.";
    }
    checkSpelling(settings, solutionFile, scope,
                  {"coupled", "errorControl", "faceInterpolation", "frozenFlow", "nOuterCorrectors",
                   "consistent", "momentumPredictor", "nNonOrthogonalCorrectors", "residualControl",
                   "resultControl", "pRefCell", "pRefPoint", "pRefValue", "nUCorrectors",
                   "nCorrectors", "timeErrorControl", "turbOnFinalIterOnly"},
                  false, findings);

    findings.attempt(solutionFile, scope + "faceInterpolation", "", [&]() { usesRhieChow(mesh); });
    for (const word key : {"coupled", "consistent", "momentumPredictor", "turbOnFinalIterOnly"})
    {
        findings.attempt(solutionFile, scope + key, "Write yes or no.",
                         [&]() { settings.getOrDefault(key, false); });
    }
    const auto checkRange =
        [&](const word& key, const scalar lowest, const scalar highest, const char* remedy)
    {
        findings.attempt(solutionFile, scope + key, remedy,
                         [&]()
                         {
                             const auto value = settings.getOrDefault<scalar>(key, lowest);
                             if (!(value >= lowest && value < highest))
                             {
                                 findings.error(solutionFile, scope + key)
                                     << "The value is " << value << ". " << remedy;
                             }
                         });
    };
    checkRange("errorControl", VSMALL, 1, "Give a relative error between 0 and 1, such as 1e-4.");
    checkRange("nOuterCorrectors", 1, labelMax, "Give a count of at least 1.");
    checkRange("nNonOrthogonalCorrectors", 0, labelMax, "Give a count of at least 0.");
    for (const word key : {"errorControl", "resultControl"})
    {
        if (isTimeAccurate(mesh) && settings.found(key))
        {
            findings.warning(solutionFile, scope + key)
                << "This has no effect on a time-accurate run, which goes on to endTime. "
                   "timeErrorControl sets the error of its steps.";
        }
    }
}

//- Such a factor may well start at zero, as a ramp does
bool variesInTime(const fvMesh& mesh, const word& section, const word& field)
{
    const dictionary& factors = relaxationFactors(mesh, section);
    const entry* factor =
        factors.findEntry(factors.found(field) ? field : word("default"), keyType::REGEX);
    return factor && (factor->isDict() || factor->stream().size() > 1);
}

//- Only the factors that the run will ask for: any other may be what it likes
void checkFactors(const fvMesh& mesh, const wordList& equations, const bool ofPressure,
                  Findings& findings)
{
    for (const word& field : equations)
    {
        const std::string name = "relaxationFactors/equations/" + field;
        findings.attempt(
            solutionFile, name, "",
            [&]()
            {
                const scalar value = equationRelaxation(mesh, field);
                if (!(value > 0 && value <= 1) && !variesInTime(mesh, "equations", field))
                {
                    findings.error(solutionFile, name) << "The relaxation factor is " << value
                                                       << ". Give one above 0 and at most 1.";
                }
            });
    }
    const word p = pressureName(mesh);
    const std::string name = "relaxationFactors/fields/" + p;
    findings.attempt(solutionFile, name, "",
                     [&]()
                     {
                         const scalar value = ofPressure ? fieldRelaxation(mesh, p) : 1;
                         if (!(value > 0 && value <= 1) && !variesInTime(mesh, "fields", p))
                         {
                             (value > 1 && value < 2 ? findings.warning(solutionFile, name)
                                                     : findings.error(solutionFile, name))
                                 << "The relaxation factor is " << value
                                 << ". Give one above 0 and at most 1.";
                         }
                     });
}

void adviseOnRelaxation(const fvMesh& mesh, const dictionary& factors, Findings& findings)
{
    const bool consistent = algorithmSettings(mesh).getOrDefault("consistent", false);
    const word p = pressureName(mesh);
    const bool pressureRelaxed = fieldRelaxation(mesh, p) < 1;
    if (factors.subOrEmptyDict("equations").found(p, keyType::LITERAL) && !pressureRelaxed)
    {
        findings.warning(solutionFile, "relaxationFactors/equations/" + p)
            << "This has no effect: the pressure is relaxed as a field. Move it under 'fields'.";
    }

    if (!TimeScheme(mesh, "U", false).steady())
    {
        if (algorithmSettings(mesh).getOrDefault<label>("nOuterCorrectors", 1) == 1)
        {
            findings.warning(solutionFile, "SIMPLE/nOuterCorrectors")
                << "ddtSchemes is not steadyState, so the run marches in time, with one iteration "
                   "a step, and may still be changing at endTime. simpleFoam ignores that entry: "
                   "to iterate as it does, write steadyState. For accuracy in time, raise "
                   "nOuterCorrectors, or set timeErrorControl.";
        }
        return;
    }
    if (!consistent && !pressureRelaxed)
    {
        findings.warning(solutionFile, "relaxationFactors/fields/" + p)
            << "Plain SIMPLE without pressure relaxation usually diverges. Set '" << p
            << " 0.3;', or 'consistent yes;' in SIMPLE.";
    }
    if (consistent && equationRelaxation(mesh, "U") == 1 && !variesInTime(mesh, "equations", "U"))
    {
        findings.warning(solutionFile, "relaxationFactors/equations/U")
            << "SIMPLEC needs U relaxed. Set 'U 0.9;'.";
    }
}

void checkSolvers(const fvMesh& mesh, const wordList& fields, Findings& findings)
{
    for (const word& field : fields)
    {
        findings.attempt(
            solutionFile, "solvers/" + field, "Give the field an entry with its solver.",
            [&]()
            {
                const SolverControls usual(mesh, field, false);
                const SolverControls final(mesh, field, !TimeScheme::allAreSteady(mesh));
            });
    }
}

} // namespace

void checkSolution(const fvMesh& mesh, const bool alwaysCoupled, Findings& findings)
{
    const dictionary factors = mesh.solutionDict().subOrEmptyDict("relaxationFactors");
    checkKeywords(mesh, findings);
    checkTolerances(mesh, findings);
    checkResultTolerances(mesh, findings);

    // The advice rests on entries whose errors are reported elsewhere
    Findings repeated;
    bool coupled = alwaysCoupled;
    bool predicts = true;
    repeated.attempt(solutionFile, "", "",
                     [&]()
                     {
                         coupled = coupled || coupledIsSetIn(mesh);
                         predicts = algorithmSettings(mesh).getOrDefault("momentumPredictor", true);
                         if (!coupled && !flowIsFrozen(mesh) && !isTimeAccurate(mesh))
                         {
                             adviseOnRelaxation(mesh, factors, findings);
                         }
                     });

    const bool relaxesFlow = !coupled && !flowIsFrozen(mesh);
    wordList relaxed = transportedScalars(mesh);
    wordList solved = relaxed;
    if (relaxesFlow)
    {
        relaxed.append("U");
    }
    if (!flowIsFrozen(mesh))
    {
        solved.append(predicts ? wordList{pressureName(mesh), "U"} : wordList{pressureName(mesh)});
    }
    for (const word& field : wordList(relaxed))
    {
        if (!TimeScheme::isSteady(mesh, field)
            && relaxationFactors(mesh, "equations").found(field + "Final"))
        {
            relaxed.append(field + "Final");
        }
    }
    checkFactors(mesh, relaxed, relaxesFlow && !isTimeAccurate(mesh), findings);
    checkSolvers(mesh, solved, findings);
}

} // namespace collocated
} // namespace Foam
