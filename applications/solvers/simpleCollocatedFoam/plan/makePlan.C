// SPDX-License-Identifier: GPL-3.0-or-later

#include "makePlan.H"

#include "SolverControls.H"
#include "TimeScheme.H"
#include "TolerantFiles.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

namespace
{

using Viscosity = RunPlan::Viscosity;

const entry* timeSchemeOf(const CaseDictionaries& files, const word& field)
{
    return findScheme(files.schemes, "ddtSchemes", termName("ddt", field));
}

bool hasTurbulenceProperties(const CaseDictionaries& files)
{
    IOobject file("turbulenceProperties", files.time.constant(), files.region, files.time);
    return returnReduce(file.typeHeaderOk<IOdictionary>(false), orOp<bool>());
}

//- The first of the solver's dictionaries that the case has, or else the first of them all
word chooseAlgorithm(const RunPlan& plan, const CaseDictionaries& files)
{
    const StockSolver* solver = findStockSolver(plan.application);
    const bool marches = marchesInTime(timeSchemeOf(files, "U"));
    const wordList choices = solver    ? solver->dictionaries
                             : marches ? wordList{"PIMPLE", "PISO", "SIMPLE"}
                             : plan.line == RunPlan::Line::foundation
                                 ? wordList{"PIMPLE", "SIMPLE", "PISO"}
                                 : wordList{"SIMPLE", "PIMPLE", "PISO"};
    for (const word& name : choices)
    {
        if (files.solution.isDict(name))
        {
            return name;
        }
    }
    return choices[0];
}

bool isBuoyant(const RunPlan& plan, const CaseDictionaries& files)
{
    if (const StockSolver* solver = findStockSolver(plan.application))
    {
        return solver->reads("g");
    }
    const dictionary& solvers = sectionOf(files.solution, "solvers");
    return hasLinearSolver(solvers, "p_rgh") && !hasLinearSolver(solvers, "p") && !plan.frozen;
}

Viscosity chooseViscosity(const RunPlan& plan, const CaseDictionaries& files)
{
    const bool hasFile =
        solverReads(plan, "turbulenceProperties") && hasTurbulenceProperties(files);
    if (plan.frozen)
    {
        return hasFile ? Viscosity::turbulenceModel : Viscosity::none;
    }
    if (const StockSolver* solver = findStockSolver(plan.application))
    {
        return solver->reads("turbulenceProperties") ? Viscosity::turbulenceModel
               : solver->reads("transportModel")     ? Viscosity::transportModel
                                                     : Viscosity::constant;
    }
    // A case with PISO and no turbulence model was made for one of the icoFoams
    return hasFile || plan.algorithm != "PISO" || plan.buoyant ? Viscosity::turbulenceModel
           : files.transport.found("transportModel")           ? Viscosity::transportModel
                                                               : Viscosity::constant;
}

// A steady solver reads no time scheme. But this solver's own keywords work with any solver:
// frozenFlow and timeErrorControl bring ddtSchemes into effect, and a declared scalar may have an
// entry of its own there.
void chooseMarchingFields(RunPlan& plan, const CaseDictionaries& files)
{
    const bool readsAll = solverReads(plan, "ddtSchemes") || plan.frozen
                          || sectionOf(files.solution, "SIMPLE").found("timeErrorControl");
    wordList fields(label(!plan.frozen), word("U"));
    fields.append(plan.transportedScalars());
    bool passesOver = false;
    for (const word& field : fields)
    {
        const bool marches = marchesInTime(timeSchemeOf(files, field));
        const bool hasOwnEntry =
            plan.declaredScalars.found(field)
            && sectionOf(files.schemes, "ddtSchemes").found(termName("ddt", field));
        if (!readsAll && !hasOwnEntry)
        {
            plan.fieldsWithUnreadScheme.append(field);
            passesOver = passesOver || marches;
        }
        else if (marches)
        {
            plan.marchingFields.append(field);
        }
    }
    if (passesOver)
    {
        plan.unread.append("ddtSchemes in system/fvSchemes");
    }
}

word nearestStockSolver(const RunPlan& plan, const CaseDictionaries& files)
{
    if (findStockSolver(plan.application))
    {
        return plan.application;
    }
    if (plan.line == RunPlan::Line::foundation)
    {
        return "incompressibleFluid";
    }
    if (plan.buoyant)
    {
        return plan.flowMarches() ? "buoyantBoussinesqPimpleFoam" : "buoyantBoussinesqSimpleFoam";
    }
    if (plan.viscosity == Viscosity::constant || plan.viscosity == Viscosity::transportModel)
    {
        const word model = firstWordOf(files.transport, "transportModel");
        return model.empty() || model == "Newtonian" ? "icoFoam" : "nonNewtonianIcoFoam";
    }
    if (plan.flowMarches())
    {
        return plan.algorithm == "PISO" ? "pisoFoam" : "pimpleFoam";
    }
    const bool porous = isFile(files.time.globalPath() / "constant/porosityProperties");
    return porous ? "porousSimpleFoam" : "simpleFoam";
}

//- Leaves the value as it is if this keyword of the solver's own is missing or bad. False if so.
bool readOwnSwitch(const RunPlan& plan, const CaseDictionaries& files, const word& key, bool& value,
                   Findings& findings)
{
    const word section = sectionWithOwnKeyword(plan, files.solution, key);
    bool found = false;
    findings.attempt("system/fvSolution", section + '/' + key, "Write yes or no.",
                     [&]()
                     { found = sectionOf(files.solution, section).readIfPresent(key, value); });
    return found;
}

} // namespace

RunPlan makePlan(const Launch& launch, const RunPlan::Line line, const CaseDictionaries& files,
                 Findings& findings)
{
    const dictionary& controlDict = files.time.controlDict();
    RunPlan plan;
    plan.line = line;

    // The translation of a Foundation case has put its solver under `application`, whether a
    // launcher, a flag or the entry `solver` named it
    plan.application = line == RunPlan::Line::esi && !launch.launcher.empty()
                           ? launch.launcher
                           : firstWordOf(controlDict, "application");
    plan.algorithm = chooseAlgorithm(plan, files);
    plan.pressureReference = sectionOf(files.solution, plan.algorithm);

    readOwnSwitch(plan, files, "frozenFlow", plan.frozen, findings);
    bool corrects = false;
    if (readOwnSwitch(plan, files, "skewCorrection", corrects, findings))
    {
        plan.skewCorrection =
            corrects ? RunPlan::SkewCorrection::always : RunPlan::SkewCorrection::never;
    }

    plan.buoyant = isBuoyant(plan, files);
    plan.declaredScalars = sectionOf(files.transport, "scalars").toc();
    plan.viscosity = chooseViscosity(plan, files);
    if (plan.viscosity == Viscosity::turbulenceModel)
    {
        const word kind = firstWordOf(
            readDictionary(files.time, files.time.constant(), "turbulenceProperties", files.region),
            "simulationType");
        plan.turbulent = !kind.empty() && kind != "laminar";
    }
    const word transportModel = firstWordOf(files.transport, "transportModel");
    if (!solverReads(plan, "transportModel") && !transportModel.empty()
        && transportModel != "Newtonian")
    {
        plan.unread.append("transportModel in " + fileReadAs("constant/transportProperties"));
    }
    plan.readsFvOptions = solverReads(plan, "fvOptions");
    plan.readsMrfZones = solverReads(plan, "MRFProperties");
    plan.readsPorousZones = solverReads(plan, "porosityProperties") && !plan.frozen;

    chooseMarchingFields(plan, files);
    plan.stockSolver = nearestStockSolver(plan, files);
    readControls(plan, launch, controlDict, files.solution, findings);
    return plan;
}

} // namespace collocated
} // namespace Foam
