// SPDX-License-Identifier: GPL-3.0-or-later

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
    const dictionary& settings = simpleSettings(mesh);
    checkSpelling(settings, solutionFile, "SIMPLE/",
                  {"coupled", "errorControl", "faceInterpolation", "frozenFlow", "nOuterCorrectors",
                   "consistent", "momentumPredictor", "nNonOrthogonalCorrectors", "residualControl",
                   "pRefCell", "pRefPoint", "pRefValue"},
                  false, findings);

    findings.attempt(solutionFile, "SIMPLE/faceInterpolation", "", [&]() { usesRhieChow(mesh); });
    for (const word key : {"coupled", "consistent", "momentumPredictor"})
    {
        findings.attempt(solutionFile, "SIMPLE/" + key, "Write yes or no.",
                         [&]() { settings.getOrDefault(key, false); });
    }
    const auto checkRange =
        [&](const word& key, const scalar lowest, const scalar highest, const char* remedy)
    {
        findings.attempt(solutionFile, "SIMPLE/" + key, remedy,
                         [&]()
                         {
                             const auto value = settings.getOrDefault<scalar>(key, lowest);
                             if (!(value >= lowest && value < highest))
                             {
                                 findings.error(solutionFile, "SIMPLE/" + key)
                                     << "The value is " << value << ". " << remedy;
                             }
                         });
    };
    checkRange("errorControl", VSMALL, 1, "Give a relative error between 0 and 1, such as 1e-4.");
    checkRange("nOuterCorrectors", 1, labelMax, "Give a count of at least 1.");
    checkRange("nNonOrthogonalCorrectors", 0, labelMax, "Give a count of at least 0.");
}

void checkFactors(const dictionary& factors, const std::string& scope, Findings& findings)
{
    for (const entry& factor : factors)
    {
        const std::string name = scope + factor.keyword();
        if (factor.isDict())
        {
            checkFactors(factor.dict(), name + '/', findings);
        }
        else if (factor.stream().size() == 1 && factor.stream()[0].isNumber())
        {
            const scalar value = factor.stream()[0].number();
            if (!(value > 0 && value <= 1))
            {
                findings.error(solutionFile, name)
                    << "The relaxation factor is " << value << ". Give one above 0 and at most 1.";
            }
        }
    }
}

void adviseOnRelaxation(const fvMesh& mesh, const dictionary& factors, Findings& findings)
{
    const bool consistent = simpleSettings(mesh).getOrDefault("consistent", false);
    const bool pressureRelaxed = fieldRelaxation(mesh, "p") < 1;
    if (factors.subOrEmptyDict("equations").found("p", keyType::LITERAL) && !pressureRelaxed)
    {
        findings.warning(solutionFile, "relaxationFactors/equations/p")
            << "This has no effect: the pressure is relaxed as a field. Move it under 'fields'.";
    }

    if (!TimeScheme(mesh, "U", false).steady())
    {
        if (simpleSettings(mesh).getOrDefault<label>("nOuterCorrectors", 1) == 1)
        {
            findings.warning(solutionFile, "SIMPLE/nOuterCorrectors")
                << "ddtSchemes is not steadyState, so the run marches in time, with one iteration "
                   "a step. "
                << "That can reach a steady state; for accuracy in time, raise nOuterCorrectors.";
        }
        return;
    }
    if (!consistent && !pressureRelaxed)
    {
        findings.warning(solutionFile, "relaxationFactors/fields/p")
            << "Plain SIMPLE without pressure relaxation usually diverges. Set 'p 0.3;', or "
               "'consistent yes;' in SIMPLE.";
    }
    if (consistent && equationRelaxation(mesh, "U") == 1)
    {
        findings.warning(solutionFile, "relaxationFactors/equations/U")
            << "SIMPLEC needs U relaxed. Set 'U 0.9;'.";
    }
}

void checkSolvers(const fvMesh& mesh, const wordList& fields, Findings& findings)
{
    for (const word& field : fields)
    {
        findings.attempt(solutionFile, "solvers/" + field,
                         "Give the field an entry with its solver.",
                         [&]()
                         {
                             const dictionary& controls = mesh.solverDict(field);
                             controls.get<word>("solver");
                             if (controls.getOrDefault<word>("type", "segregated") != "segregated")
                             {
                                 findings.error(solutionFile, "solvers/" + field + "/type")
                                     << "Only 'segregated' is supported. Use smoothSolver or "
                                        "PBiCGStab, which solve all components together here.";
                             }
                         });
    }
}

void adviseOnResidualControl(const fvMesh& mesh, Findings& findings)
{
    const dictionary control = simpleSettings(mesh).subOrEmptyDict("residualControl");
    for (const word& name : declaredScalars(mesh))
    {
        if (!control.empty() && !control.found(name) && !simpleSettings(mesh).found("errorControl"))
        {
            findings.warning(solutionFile, "SIMPLE/residualControl")
                << "The run can stop before " << name << " has converged. Give " << name
                << " a tolerance too.";
        }
    }
}

} // namespace

void checkSolution(const fvMesh& mesh, const bool alwaysCoupled, Findings& findings)
{
    const dictionary factors = mesh.solutionDict().subOrEmptyDict("relaxationFactors");
    checkKeywords(mesh, findings);
    checkFactors(factors, "relaxationFactors/", findings);
    adviseOnResidualControl(mesh, findings);

    // The advice rests on entries whose errors are reported elsewhere
    Findings repeated;
    bool coupled = alwaysCoupled;
    repeated.attempt(solutionFile, "", "",
                     [&]()
                     {
                         coupled = coupled || simpleSettings(mesh).getOrDefault("coupled", false);
                         if (!coupled && !flowIsFrozen(mesh))
                         {
                             adviseOnRelaxation(mesh, factors, findings);
                         }
                     });

    wordList solved = declaredScalars(mesh);
    if (!flowIsFrozen(mesh))
    {
        solved.append(wordList{"p", "U"});
    }
    checkSolvers(mesh, solved, findings);
}

} // namespace collocated
} // namespace Foam
