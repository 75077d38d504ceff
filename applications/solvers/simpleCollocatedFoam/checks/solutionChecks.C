// SPDX-License-Identifier: GPL-3.0-or-later

#include "CaseDictionaries.H"
#include "SolverControls.H"
#include "ThrowingErrors.H"
#include "caseChecks.H"
#include "relaxation.H"

namespace Foam
{
namespace collocated
{

namespace
{

const char* const solutionFile = "system/fvSolution";

void checkKeywords(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    const dictionary& solution = mesh.solutionDict();
    if (!plan.timeAccurate() && !plan.controls.hasStopCriterion && !solution.isDict(plan.algorithm))
    {
        findings.warning(solutionFile, plan.algorithm)
            << "There is no such dictionary, so this steady run has no convergence criterion. Add, "
               "for example, '"
            << plan.algorithm << " { errorControl 1e-4; }'.";
    }
    checkSpelling(sectionOf(solution, plan.algorithm), solutionFile, plan.algorithm + '/',
                  {"coupled", "errorControl", "faceInterpolation", "frozenFlow", "nOuterCorrectors",
                   "consistent", "momentumPredictor", "nNonOrthogonalCorrectors", "residualControl",
                   "resultControl", "pRefCell", "pRefPoint", "pRefValue", "nUCorrectors",
                   "nCorrectors", "skewCorrection", "timeErrorControl", "turbOnFinalIterOnly"},
                  false, findings);
}

//- A factor that varies in time may well start at zero, as a ramp does
bool variesInTime(const fvMesh& mesh, const word& section, const word& field)
{
    const dictionary& factors = relaxationFactors(mesh, section);
    const entry* factor =
        factors.findEntry(factors.found(field) ? field : word("default"), keyType::REGEX);
    return factor && (factor->isDict() || factor->stream().size() > 1);
}

void checkEquationFactors(const fvMesh& mesh, const wordList& equations, Findings& findings)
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
}

void checkPressureFactor(const fvMesh& mesh, const word& p, Findings& findings)
{
    const std::string name = "relaxationFactors/fields/" + p;
    findings.attempt(solutionFile, name, "",
                     [&]()
                     {
                         const scalar value = fieldRelaxation(mesh, p);
                         if (!(value > 0 && value <= 1) && !variesInTime(mesh, "fields", p))
                         {
                             (value > 1 && value < 2 ? findings.warning(solutionFile, name)
                                                     : findings.error(solutionFile, name))
                                 << "The relaxation factor is " << value
                                 << ". Give one above 0 and at most 1.";
                         }
                     });
}

void adviseOnRelaxation(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    const dictionary& factors = sectionOf(mesh.solutionDict(), "relaxationFactors");
    const bool consistent = plan.controls.consistent;
    const word p = plan.pressureName();
    const bool pressureRelaxed = fieldRelaxation(mesh, p) < 1;
    if (factors.subOrEmptyDict("equations").found(p, keyType::LITERAL) && !pressureRelaxed)
    {
        findings.warning(solutionFile, "relaxationFactors/equations/" + p)
            << "This has no effect: the pressure is relaxed as a field. Move it under 'fields'.";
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

//- Checks only the factors that the run will ask for: any other may be what it likes
void checkFactors(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    const Controls& controls = plan.controls;
    const bool relaxesFlow = !controls.coupled() && !plan.frozen;
    wordList fields = plan.transportedScalars();
    fields.append(wordList(label(relaxesFlow), word("U")));

    wordList relaxed;
    for (const word& field : fields)
    {
        if (!plan.marches(field) || controls.nOuterCorrectors > 1)
        {
            relaxed.append(field);
        }
        if (plan.marches(field) && controls.takesFinalFactors
            && relaxationFactors(mesh, "equations").found(field + "Final"))
        {
            relaxed.append(field + "Final");
        }
    }
    checkEquationFactors(mesh, relaxed, findings);
    if (relaxesFlow && !plan.flowMarches())
    {
        checkPressureFactor(mesh, plan.pressureName(), findings);
        // The advice rests on those factors, whose errors have just been reported
        if (plan.algorithm == "SIMPLE")
        {
            succeedsOnThisRank([&]() { adviseOnRelaxation(plan, mesh, findings); });
        }
    }
}

void checkSolvers(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    wordList fields = plan.transportedScalars();
    if (!plan.frozen)
    {
        fields.append(wordList{plan.pressureName(), "U"});
    }
    for (const word& field : fields)
    {
        findings.attempt(
            solutionFile, "solvers/" + field, "Give the field an entry with its solver.",
            [&]()
            {
                const SolverControls usual(plan.controls, mesh, field, false);
                const SolverControls final(plan.controls, mesh, field, plan.timeAccurate());
            });
    }
}

} // namespace

void checkSolution(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    checkKeywords(plan, mesh, findings);
    checkFactors(plan, mesh, findings);
    checkSolvers(plan, mesh, findings);
}

} // namespace collocated
} // namespace Foam
