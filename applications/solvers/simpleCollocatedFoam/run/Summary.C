// SPDX-License-Identifier: GPL-3.0-or-later

#include "Summary.H"

#include "StopCriteria.H"
#include "ThrowingErrors.H"
#include "caseChecks.H"
#include "cellSurroundings.H"
#include "makePlan.H"
#include "remedyMessages.H"
#include "twoDigits.H"

#include <fstream>

namespace Foam
{
namespace collocated
{

namespace
{

//- The version of the stored formats in which summary.json last changed
const label formatVersion = 4;

//- Above this fraction of upwind faces the answer is, in effect, of first order
const scalar largeUpwindFraction = 0.2;

//- The summary reports a relaxed limiter that lags behind its own value by more than this
const scalar notableLimiterLag = 1e-3;

//- A field that is further off is still in its first transient, which says nothing of the rest
const scalar largestStatedError = 0.3;

//- A SIMPLE run that takes longer is told of the coupled correction
const scalar secondsWorthSaving = 5;

//- Prints one row of the summary's table. The text may have several lines.
void printRow(const std::string& heading, const std::string& text)
{
    const std::size_t width = 17;
    string lines(text);
    lines.replaceAll("\n", "\n    " + std::string(width, ' '));
    Info << "    " << heading.c_str() << std::string(width - heading.size(), ' ').c_str()
         << lines.c_str() << nl;
}

//- A field that stands still with a small residual is at round-off, whatever its estimate
bool isAtRoundOff(const FieldHistory& history)
{
    return history.recentExcursion() < 1e-9 && history.residual() < largestStationaryResidual;
}

std::string describeUnknownError(const FieldHistory& history)
{
    return isAtRoundOff(history) ? "at round-off"
           : history.plateau()   ? "unknown: on a plateau, changing by "
                                     + twoDigits(history.recentChange()) + " an iteration."
                               : "unknown: not yet converging";
}

//- Where fluid enters with the value of its own cell, little or nothing determines that value
wordList patchesWithUndeterminedInflow(const Flow& flow, const volScalarField& field)
{
    wordList names;
    for (const label patchi : flow.faces.physicalPatches)
    {
        const fvPatchScalarField& patchField = field.boundaryField()[patchi];
        const scalarField inflow(max(-flow.phi().boundaryField()[patchi], scalar(0)));
        const scalarField extrapolated(
            pos0(patchField.valueInternalCoeffs(patchField.patch().weights()) - 1));
        if (!polyPatch::constraintType(patchField.patch().type())
            && gSum(extrapolated * inflow) > 1e-6 * gMax(mag(flow.flux())))
        {
            names.append(patchField.patch().name());
        }
    }
    return names;
}

} // namespace

Summary::Summary(Case& solved)
    : case_(solved), file_(fileName("postProcessing/simpleCollocatedFoam")
                           / solved.time().timeName() / "summary.json")
{
}

bool Summary::limitersAreFrozen() const
{
    return case_.flow().limiterRelaxation().largestDeparture() > notableLimiterLag;
}

void Summary::addVerdict(std::string verdict)
{
    if (limitersAreFrozen())
    {
        verdict.insert(std::min(verdict.find('\n'), verdict.size()), ", with limiters frozen");
    }
    Info << "Summary" << nl;
    printRow("result", verdict);
    printRow("iterations", std::to_string(case_.solver().nIterations()));
    printRow("time", word::printf("%.2f", case_.time().elapsedCpuTime()) + " s");
    add("message", verdict);
}

void Summary::addTimeSteps(const StepController::Statistics& steps)
{
    printRow("time steps", std::to_string(steps.nTaken) + " taken, "
                               + std::to_string(steps.nRepeated) + " repeated");
    Json errors = Json::object();
    for (const StepController::LargestError& largest : steps.largestErrors)
    {
        const bool known = !largest.timeName.empty();
        printRow("time error",
                 largest.field + ' '
                     + (known ? twoDigits(largest.error) + " at most in one step, at time "
                                    + largest.timeName
                              : "unknown: too few steps"));
        errors.add(largest.field, known ? Json(largest.error) : Json());
    }
    if (steps.nJumps > 0)
    {
        printRow("", "That leaves out " + std::to_string(steps.nJumps)
                         + " steps that missed timeErrorControl however short they were,\n"
                           "as happens where an input jumps.");
    }
    add("timeSteps", Json::object()
                         .add("taken", steps.nTaken)
                         .add("repeated", steps.nRepeated)
                         .add("unconverged", steps.nUnconverged)
                         .add("jumps", steps.nJumps));
    add("timeErrors", errors);
}

void Summary::addRemedies()
{
    std::string list;
    Json counts = Json::object();
    for (const auto& taken : case_.solver().remedies())
    {
        list += (list.empty() ? "" : ", ") + std::string(nameOf(taken.first)) + ' '
                + std::to_string(taken.second) + 'x';
        counts.add(nameOf(taken.first), taken.second);
    }
    add("remedies", counts);
    if (!list.empty())
    {
        printRow("remedies", list);
    }
    add("limitersFrozen", limitersAreFrozen());
    if (limitersAreFrozen())
    {
        const scalar lag = case_.flow().limiterRelaxation().largestDeparture();
        printRow("equations", "changed by a remedy: some limiters or switches are frozen between "
                              "two values,\nup to "
                                  + word::printf("%.3g", 100 * lag)
                                  + "% from what the case defines.");
    }
}

void Summary::addErrors(const ErrorEstimator& errors, const bool converged)
{
    const ConvergenceMonitor& monitor = case_.solver().monitor();
    Json stated = Json::object();
    bool anyPlateau = false;
    for (const Role role : {Role::velocity, Role::model, Role::transported})
    {
        for (const auto& named : monitor.withRoles({role}))
        {
            const FieldHistory& history = *named.second;
            const scalar error = errors.stated(named.first, converged);
            const bool known = error < largestStatedError;
            printRow("estimated error",
                     named.first + ' '
                         + (known ? twoDigits(error) : describeUnknownError(history)));
            stated.add(named.first, known                   ? Json(error)
                                    : isAtRoundOff(history) ? Json(
                                          max(history.recentExcursion(), errorConstants.leastError))
                                                            : Json());
            anyPlateau = anyPlateau || (!known && history.plateau());
        }
    }
    anyPlateau = anyPlateau && case_.scalars().obstacleToSteadyState().empty();
    if (anyPlateau)
    {
        printRow("", "The flow may be unsteady, or a limiter may be switching.");
    }
    if (anyPlateau && !errors.progress().coupled)
    {
        printRow("", "Or a linear solver's tolerance may be too loose.");
    }
    for (const FunctionEntry& function : FunctionEntry::allOf(case_.time()))
    {
        const word field = function.transportedField();
        if (!field.empty() && !monitor.find(field))
        {
            printRow("estimated error", field + " unknown: the function object " + function.name()
                                            + " is not running");
            stated.add(field, Json());
        }
    }
    add("errors", stated);
}

void Summary::addMassImbalance()
{
    const Flow& flow = case_.flow();
    scalarField inflow;
    flow.faces.netInflow(flow.flux(), inflow);
    inflow.resize(flow.faces.nCells);
    const scalar imbalance = gSumMag(inflow) / (gSumMag(flow.flux()) + ROOTVSMALL);
    printRow("mass imbalance", twoDigits(imbalance) + " of the flux through the cells");
    add("massImbalance", imbalance);
}

void Summary::addUpwinding() const
{
    scalar largest = 0;
    const auto show = [&](const word& field, const scalar fraction)
    {
        if (fraction >= 0)
        {
            printRow("upwind faces",
                     field + ' ' + std::to_string(label(std::ceil(100 * fraction))) + '%');
        }
        largest = max(largest, fraction);
    };
    if (case_.equations() && case_.solver().nIterations() > 0)
    {
        show(case_.flow().U.name(), case_.equations()->momentum().upwindFraction());
    }
    for (const Scalar& transported : case_.scalars().declared())
    {
        show(transported.field().name(), transported.upwindFraction());
    }
    if (largest > largeUpwindFraction)
    {
        printRow("", "The hybrid scheme is of first order on those faces. Refine\n"
                     "the mesh, or use linearUpwind or linear in divSchemes.");
    }
}

void Summary::addWarnings()
{
    const Flow& flow = case_.flow();
    std::vector<std::string> warnings;
    for (const Scalar& transported : case_.scalars().declared())
    {
        for (const word& patch : patchesWithUndeterminedInflow(flow, transported.field()))
        {
            warnings.push_back("Fluid enters through " + patch + ", where no value of "
                               + transported.field().name() + " is given, so it\n"
                               + "is arbitrary there. Use inletOutlet, or a longer domain.");
        }
    }
    const std::string doubt = flow.buoyancy() ? doubtOfBoussinesq(*flow.buoyancy()) : "";
    if (!doubt.empty())
    {
        warnings.push_back(doubt);
    }
    for (const std::string& warning : warnings)
    {
        printRow("Warning", warning);
    }
    add("warnings", Json::arrayOf(warnings));
}

void Summary::addSolution(const ErrorEstimator* errors, const bool converged)
{
    addRemedies();
    if (errors)
    {
        addErrors(*errors, converged);
    }
    addMassImbalance();
    addUpwinding();
    addWarnings();
    case_.results().recordLast();
    add("results",
        case_.results().summarise(ResultEstimator(case_.solver().monitor(), limitersAreFrozen()),
                                  errors != nullptr));
}

void Summary::hintAtCoupling() const
{
    if (case_.time().elapsedClockTime() > secondsWorthSaving)
    {
        printRow("hint", "-coupled usually gives the same answer several times sooner.");
    }
}

void Summary::explainDivergence()
{
    const Peak& peak = case_.solver().divergence();
    const bool relaxed = !case_.equations() || !case_.plan().controls.coupled();
    OStringStream text;
    text << peak.field << " diverged. At time " << peak.timeName;
    if (!case_.plan().timeAccurate())
    {
        text << " (iteration " << peak.timeIndex << ')';
    }
    text << " it ";
    if (peak.magnitude < sqrt(VGREAT))
    {
        text << "reached " << peak.magnitude;
    }
    else
    {
        text << "stopped being a number";
    }
    text << ' ' << describeCell(case_.flow().mesh, peak.cell).c_str() << nl << "Try "
         << (relaxed ? "lower relaxationFactors, " : "")
         << "an upwind or hybrid scheme, a better mesh or other boundary conditions at that place, "
            "or a start from potentialFoam.";
    Info << nl << "--> " << text.str().c_str() << endl;
    add("message", text.str());
    addRemedies();
}

bool Summary::write(const Ending ending, const Json& status) const
{
    const char* const verdicts[] = {"unfinished",   "converged", "oscillating",
                                    "notConverged", "finished",  "interrupted",
                                    "stuck",        "diverged",  "refused"};
    FlowEquations* equations = case_.equations();
    Json summary = Json::object();
    summary.add("format", formatVersion)
        .add("plan", describe(case_.plan()))
        .add("verdict", verdicts[int(ending)])
        .add("status", status)
        .add("time", case_.time().timeName())
        .add("iterations", case_.solver().nIterations())
        .add("cpuSeconds", case_.time().elapsedCpuTime())
        .add("pressureLevelIsFree", equations && equations->pressureLevel().isFree());
    // A reader finds each of these in every summary, however the run has ended
    std::map<std::string, Json> missing{
        {"message", ""}, {"errors", Json::object()}, {"results", Json::object()}};
    for (const auto& part : parts_)
    {
        summary.add(part.first, part.second);
        missing.erase(part.first);
    }
    for (const auto& part : missing)
    {
        summary.add(part.first, part.second);
    }

    const fileName path = case_.time().globalPath() / file_;
    const auto writeFile = [&]()
    {
        mkDir(path.path());
        std::ofstream out(path);
        out << summary.text() << '\n';
        out.close();
        return !out.fail();
    };
    bool written = !UPstream::master();
    succeedsOnThisRank([&]() { written = written || writeFile(); });
    return returnReduce(written, andOp<bool>());
}

} // namespace collocated
} // namespace Foam
