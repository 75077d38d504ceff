// SPDX-License-Identifier: GPL-3.0-or-later

#include "Progress.H"

#include "Continuity.H"

#include <sstream>

namespace Foam
{
namespace collocated
{

namespace
{

//- Above this share of upwind faces the answer is, in effect, of first order
const scalar largeUpwindShare = 0.2;

std::string twoDigits(const scalar value)
{
    std::ostringstream text;
    text.precision(2);
    text << value;
    return text.str();
}

} // namespace

void Progress::record(const ResidualLog& log)
{
    const auto residualOf = [&](const word& field)
    {
        const auto found = log.residuals().find(field);
        return found == log.residuals().end() ? 0 : found->second;
    };
    if (!flow_.frozen)
    {
        estimates_[flow_.U.name()].record(
            flow_.U, max(residualOf(flow_.U.name()), residualOf(flow_.p.name())));
    }
    for (const Scalar& transported : scalars_.all())
    {
        estimates_[transported.field.name()].record(transported.field,
                                                    residualOf(transported.field.name()));
    }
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

void Progress::summarise(const bool withErrors) const
{
    if (withErrors)
    {
        summariseErrors();
    }

    scalarField inflow;
    netInflow(flow_.faces, flow_.flux, inflow);
    inflow.resize(flow_.faces.nCells);
    const scalar imbalance = gSumMag(inflow) / (gSumMag(flow_.flux) + ROOTVSMALL);
    Info << "    mass imbalance   " << twoDigits(imbalance).c_str()
         << " of the flux through the cells" << nl;

    summariseUpwinding();
}

void Progress::summariseErrors() const
{
    for (const auto& named : estimates_)
    {
        const ErrorEstimate& estimate = named.second;
        Info << "    estimated error  " << named.first << ' ';
        if (estimate.plateau())
        {
            Info
                << "unknown: on a plateau, changing by "
                << twoDigits(estimate.recentChange()).c_str() << " an iteration." << nl
                << "                     The flow may be unsteady, a limiter may be switching, or a"
                << nl << "                     linear solver's tolerance may be too loose." << nl;
        }
        else if (estimate.error() >= 1)
        {
            Info << "unknown: not yet converging" << nl;
        }
        else
        {
            Info << twoDigits(estimate.error()).c_str() << nl;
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
    show(flow_.U.name(), solver_.upwindShare());
    for (const Scalar& transported : scalars_.all())
    {
        show(transported.field.name(), transported.equation.upwindShare(flow_.flux));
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
