// SPDX-License-Identifier: GPL-3.0-or-later

#include "summary.H"

#include "StopCriteria.H"
#include "caseChecks.H"
#include "cellSurroundings.H"
#include "remedyMessages.H"
#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Above this fraction of upwind faces the answer is, in effect, of first order
const scalar largeUpwindFraction = 0.2;

//- Of a relaxed limiter, a lag behind its own value that the summary reports
const scalar notableLimiterLag = 1e-3;

//- A field that is further off is still in its first transient, which says nothing of the rest
const scalar largestStatedError = 0.3;

//- A SIMPLE run that takes longer is told of the coupled correction
const scalar secondsWorthSaving = 5;

void summariseRemedies(const NonlinearSolver& solver, const Flow& flow)
{
    std::string list;
    for (const auto& taken : solver.remedies())
    {
        list += (list.empty() ? "" : ", ") + std::string(nameOf(taken.first)) + ' '
                + std::to_string(taken.second) + 'x';
    }
    if (!list.empty())
    {
        Info << "    remedies         " << list.c_str() << nl;
    }
    const scalar lag = flow.limiterRelaxation().largestDeparture();
    if (lag > notableLimiterLag)
    {
        Info << "    equations        changed by a remedy: some limiters or switches are frozen "
                "between two values,"
             << nl << "                     up to " << word::printf("%.3g", 100 * lag)
             << "% from what the case defines." << nl;
    }
}

void summariseError(const word& field, const FieldHistory& history, const scalar error)
{
    Info << "    estimated error  " << field << ' ';
    if (error < largestStatedError)
    {
        Info << twoDigits(error) << nl;
    }
    else if (history.recentExcursion() < 1e-9 && history.lastResidual() < largestResidualAtRest)
    {
        Info << "at round-off" << nl;
    }
    else if (history.plateau())
    {
        Info << "unknown: on a plateau, changing by " << twoDigits(history.recentChange())
             << " an iteration." << nl;
    }
    else
    {
        Info << "unknown: not yet converging" << nl;
    }
}

void summariseErrors(Case& solved, const FieldErrors& errors, const bool converged)
{
    const ConvergenceMonitor& monitor = solved.solver().monitor();
    bool anyPlateau = false;
    using Role = ConvergenceMonitor::Role;
    for (const Role role : {Role::velocity, Role::model, Role::transported})
    {
        for (const auto& named : monitor.withRoles({role}))
        {
            const scalar error = errors.stated(named.first, converged);
            summariseError(named.first, *named.second, error);
            anyPlateau = anyPlateau || (!(error < largestStatedError) && named.second->plateau());
        }
    }
    if (anyPlateau)
    {
        Info << "                     The flow may be unsteady, or a limiter may be switching."
             << nl
             << (solved.solver().asksForCoupled()
                     ? ""
                     : "                     Or a linear solver's tolerance may be too loose.\n");
    }
    for (const FunctionEntry& function : FunctionEntry::allOf(solved.time()))
    {
        const word field = function.transportedField();
        if (!field.empty() && !monitor.find(field))
        {
            Info << "    estimated error  " << field << " unknown: the function object "
                 << function.name() << " is not running" << nl;
        }
    }
}

void summariseMassImbalance(const Flow& flow)
{
    scalarField inflow;
    flow.faces.netInflow(flow.flux(), inflow);
    inflow.resize(flow.faces.nCells);
    const scalar imbalance = gSumMag(inflow) / (gSumMag(flow.flux()) + ROOTVSMALL);
    Info << "    mass imbalance   " << twoDigits(imbalance) << " of the flux through the cells"
         << nl;
}

void summariseUpwinding(Case& solved)
{
    scalar largest = 0;
    const auto show = [&](const word& field, const scalar fraction)
    {
        if (fraction >= 0)
        {
            Info << "    upwind faces     " << field << ' ' << label(std::ceil(100 * fraction))
                 << '%' << nl;
        }
        largest = max(largest, fraction);
    };
    show(solved.flow().U.name(), solved.solver().upwindFraction());
    for (const Scalar& transported : solved.scalars().declared())
    {
        show(transported.field().name(), transported.upwindFraction());
    }
    if (largest > largeUpwindFraction)
    {
        Info << "                     The hybrid scheme is of first order on those faces. Refine"
             << nl << "                     the mesh, or use linearUpwind or linear in divSchemes."
             << nl;
    }
}

// Where fluid enters with the value of its own cell, little or nothing determines that value
void summariseBackflow(const Flow& flow, const volScalarField& field)
{
    for (const label patchi : flow.faces.physicalPatches)
    {
        const fvPatchScalarField& patchField = field.boundaryField()[patchi];
        const scalarField inflow(max(-flow.phi().boundaryField()[patchi], scalar(0)));
        const scalarField extrapolated(
            pos0(patchField.valueInternalCoeffs(patchField.patch().weights()) - 1));
        if (!polyPatch::constraintType(patchField.patch().type())
            && gSum(extrapolated * inflow) > 1e-6 * gMax(mag(flow.flux())))
        {
            Info << "    Warning          Fluid enters through " << patchField.patch().name()
                 << ", where no value of " << field.name() << " is given, so it" << nl
                 << "                     is arbitrary there. Use inletOutlet, or a longer domain."
                 << nl;
        }
    }
}

} // namespace

void summariseSolution(Case& solved, const FieldErrors* errors, const bool converged)
{
    summariseRemedies(solved.solver(), solved.flow());
    if (errors)
    {
        summariseErrors(solved, *errors, converged);
    }
    summariseMassImbalance(solved.flow());
    summariseUpwinding(solved);
    for (const Scalar& transported : solved.scalars().declared())
    {
        summariseBackflow(solved.flow(), transported.field());
    }
    const Buoyancy* buoyancy = solved.flow().buoyancy();
    const std::string doubt = buoyancy ? doubtOfBoussinesq(*buoyancy) : "";
    if (!doubt.empty())
    {
        Info << "    Warning          " << doubt.c_str() << nl;
    }
    solved.results().recordLast();
    solved.results().summarise(solved.solver().monitor().resultEstimator(), errors != nullptr);
    if (solved.solver().couldBeCoupled() && solved.time().elapsedClockTime() > secondsWorthSaving)
    {
        Info << "    hint             -coupled usually gives the same answer several times sooner."
             << nl;
    }
}

void explainDivergence(Case& solved)
{
    const Peak& peak = solved.solver().divergence();
    const std::string place = describeCell(solved.mesh(), peak.cell);
    Info << nl << "--> " << peak.field << " diverged. At time " << peak.timeName << " (iteration "
         << peak.timeIndex << ") it ";
    if (peak.magnitude < sqrt(VGREAT))
    {
        Info << "reached " << peak.magnitude;
    }
    else
    {
        Info << "stopped being a number";
    }
    Info << ' ' << place.c_str() << nl << "Try "
         << (solved.solver().asksForCoupled() ? "" : "lower relaxationFactors, ")
         << "an upwind or hybrid scheme, a better mesh or other boundary conditions at that place, "
            "or a start from potentialFoam."
         << endl;
    summariseRemedies(solved.solver(), solved.flow());
}

} // namespace collocated
} // namespace Foam
