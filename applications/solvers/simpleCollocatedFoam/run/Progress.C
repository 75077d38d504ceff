// SPDX-License-Identifier: GPL-3.0-or-later

#include "Progress.H"

#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Above this share of upwind faces the answer is, in effect, of first order
const scalar largeUpwindShare = 0.2;

//- Of a field, movements that are round-off
const scalar roundOffCreep = 1e-11;

//- A field that stands still while a solve leaves more than this is stalled, not converged
const scalar largestResidualAtRest = 1e-4;

//- Roughly the relative change of U that follows one of the effective viscosity
const scalar answerToViscosity = 0.1;

bool anyVelocityImposed(const volVectorField& U)
{
    bool imposed = false;
    for (const fvPatchVectorField& patch : U.boundaryField())
    {
        imposed = imposed || (patch.fixesValue() && !patch.assignable() && sum(magSqr(patch)) > 0);
    }
    return returnReduce(imposed, orOp<bool>());
}

} // namespace

Progress::Progress(const Flow& flow, const Strategy& strategy, const Scalars& scalars,
                   Results& results)
    : flow_(flow), strategy_(strategy), scalars_(scalars), results_(results)
{
    restart();
}

void Progress::restart()
{
    estimates_.clear();
    viscosity_ = {};
    recordFields(ResidualLog(flow_.faces));
    results_.restart();
}

void Progress::record(const ResidualLog& log)
{
    recordFields(log);
    results_.record(!strategy_.transient());
}

void Progress::recordFields(const ResidualLog& log)
{
    largestLeftAlone_ = log.largestLeftAlone();
    largestResidual_ = 0;
    for (const auto& residual : log.residuals())
    {
        largestResidual_ = max(largestResidual_, residual.second);
    }
    const auto residualOf = [&](const word& field)
    {
        const auto found = log.residuals().find(field);
        return found == log.residuals().end() ? 0 : found->second;
    };
    if (!flow_.frozen)
    {
        estimates_[flow_.U.name()].mayVanish = !anyVelocityImposed(flow_.U);
        estimates_[flow_.U.name()].record(
            flow_.U, max(residualOf(flow_.U.name()), residualOf(flow_.p.name())));
    }
    if (!flow_.frozen && flow_.turbulent())
    {
        viscosity_.record(flow_.turbulence().nuEff()(), 0);
    }
    for (const Scalar& transported : scalars_.all())
    {
        estimates_[transported.field().name()].record(transported.field(),
                                                      residualOf(transported.field().name()));
    }
}

FieldOutlook Progress::outlook() const
{
    std::vector<const ErrorEstimate*> fields;
    for (const auto& estimate : estimates_)
    {
        fields.push_back(&estimate.second);
    }
    return FieldOutlook(fields);
}

scalar Progress::largestError() const
{
    scalar largest = 0;
    for (const auto& estimate : estimates_)
    {
        largest = max(largest, estimate.second.error());
    }
    return largest;
}

scalar Progress::waryError(const scalar horizon) const
{
    // U may stand still at the turn of a swing, while the model that drives it is on its way
    scalar largest = answerToViscosity * viscosity_.driftOver(horizon);
    for (const auto& estimate : estimates_)
    {
        if (flow_.frozen || estimate.first == flow_.U.name())
        {
            largest = max(largest, estimate.second.waryError(horizon));
        }
    }
    return largest;
}

Circles Progress::flowCircles() const
{
    return flow_.frozen ? Circles::none
                        : estimates_.at(flow_.U.name()).circles(2 * flow_.faces.cellsAcross());
}

scalar Progress::flowExcursion() const
{
    return flow_.frozen ? 0 : estimates_.at(flow_.U.name()).recentExcursion();
}

scalar Progress::largestChange() const
{
    scalar largest = 0;
    for (const auto& estimate : estimates_)
    {
        largest = max(largest, estimate.second.recentChange());
    }
    return largest;
}

bool Progress::hasStopped(const scalar jitter) const
{
    bool anyVanished = false;
    for (const auto& estimate : estimates_)
    {
        if (!estimate.second.hasStopped(jitter, roundOffCreep))
        {
            return false;
        }
        anyVanished = anyVanished || estimate.second.hasVanished();
    }
    // The residual of a field that has vanished is round-off over round-off
    return largestLeftAlone_ < largestResidualAtRest || anyVanished;
}

void Progress::summarise(const bool withErrors) const
{
    if (withErrors)
    {
        summariseErrors();
    }

    scalarField inflow;
    flow_.faces.netInflow(flow_.flux(), inflow);
    inflow.resize(flow_.faces.nCells);
    const scalar imbalance = gSumMag(inflow) / (gSumMag(flow_.flux()) + ROOTVSMALL);
    Info << "    mass imbalance   " << twoDigits(imbalance) << " of the flux through the cells"
         << nl;

    summariseUpwinding();
    summariseBackflow();
    results_.recordLast();
    results_.summarise(outlook(), withErrors);
}

void Progress::summariseErrors() const
{
    for (const auto& named : estimates_)
    {
        const ErrorEstimate& estimate = named.second;
        Info << "    estimated error  " << named.first << ' ';
        const scalar error = estimate.error() < 1 ? estimate.error() : vouchedError_;
        if (error < 1)
        {
            Info << twoDigits(error) << nl;
        }
        else if (estimate.recentExcursion() < 1e-9 && largestResidual_ < largestResidualAtRest)
        {
            Info << "at round-off" << nl;
        }
        else if (estimate.plateau())
        {
            Info << "unknown: on a plateau, changing by " << twoDigits(estimate.recentChange())
                 << " an iteration." << nl
                 << "                     The flow may be unsteady, or a limiter may be switching."
                 << nl;
            if (!strategy_.asksForCoupled())
            {
                Info << "                     Or a linear solver's tolerance may be too loose."
                     << nl;
            }
        }
        else
        {
            Info << "unknown: not yet converging" << nl;
        }
    }
}

// Where fluid enters with the value of its own cell, little or nothing ties that value down
void Progress::summariseBackflow() const
{
    for (const Scalar& transported : scalars_.all())
    {
        for (const label patchi : flow_.faces.physicalPatches)
        {
            const fvPatchScalarField& condition = transported.field().boundaryField()[patchi];
            const scalarField inflow(max(-flow_.phi().boundaryField()[patchi], scalar(0)));
            const scalarField loose(
                pos0(condition.valueInternalCoeffs(condition.patch().weights()) - 1));
            if (!polyPatch::constraintType(condition.patch().type())
                && gSum(loose * inflow) > 1e-6 * gMax(mag(flow_.flux())))
            {
                Info << "    Warning          Fluid enters through " << condition.patch().name()
                     << ", where no value of " << transported.field().name() << " is given, so it"
                     << nl
                     << "                     is arbitrary there. Use inletOutlet, or a longer "
                        "domain."
                     << nl;
            }
        }
    }
}

void Progress::summariseUpwinding() const
{
    scalar largest = 0;
    const auto show = [&](const word& field, const scalar share)
    {
        if (share >= 0)
        {
            Info << "    upwind faces     " << field << ' ' << label(std::ceil(100 * share)) << '%'
                 << nl;
        }
        largest = max(largest, share);
    };
    show(flow_.U.name(), strategy_.upwindShare());
    for (const Scalar& transported : scalars_.all())
    {
        show(transported.field().name(), transported.upwindShare());
    }
    if (largest > largeUpwindShare)
    {
        Info << "                     The hybrid scheme is of first order on those faces. Refine"
             << nl << "                     the mesh, or use linearUpwind or linear in divSchemes."
             << nl;
    }
}

} // namespace collocated
} // namespace Foam
