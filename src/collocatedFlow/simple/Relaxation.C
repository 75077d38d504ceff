// SPDX-License-Identifier: GPL-3.0-or-later

#include "Relaxation.H"

#include "settings.H"
#include "twoDigits.H"

namespace Foam
{
namespace collocated
{

namespace
{
const label mostLowerings = 3;

//- What each lowering leaves of the pseudo-time step alpha/(1 - alpha), and of the factor for p
const scalar stepKept = 0.4;
const scalar pressureKept = 0.7;
} // namespace

Relaxation::Factors Relaxation::factors() const
{
    Factors factors{equationRelaxation(mesh_, "U"), fieldRelaxation(mesh_, "p"),
                    simpleSettings(mesh_).getOrDefault("consistent", false)};
    const bool workable = factors.velocity > 0 && factors.velocity < 1 && factors.pressure > 0
                          && (factors.consistent ? factors.pressure <= 1 : factors.pressure < 1);
    if (coupled_ && !workable)
    {
        factors = {0.7, 0.8, true};
    }
    for (label i = 0; i < timesLowered_; ++i)
    {
        factors.velocity *= stepKept / (1 - (1 - stepKept) * factors.velocity);
        factors.pressure *= pressureKept;
    }
    return factors;
}

bool Relaxation::lower()
{
    // Without relaxation there is no step to shorten
    const bool possible = !givenUp_ && timesLowered_ < mostLowerings && factors().velocity < 1;
    timesLowered_ += possible;
    return possible;
}

bool Relaxation::giveUpLowering()
{
    const bool lowered = timesLowered_ > 0;
    timesLowered_ = 0;
    givenUp_ = true;
    return lowered;
}

std::string Relaxation::describe() const
{
    const Factors now = factors();
    return std::string("U relaxed by ") + twoDigits(now.velocity) + " and p by "
           + twoDigits(now.pressure);
}

} // namespace collocated
} // namespace Foam
