// SPDX-License-Identifier: GPL-3.0-or-later

#include "StepHalving.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Short of divergence, a failure is put up with after so many halvings in all; and a slight one
//  also after so many in a row
const label halvingsWithoutDivergence = 6;
const label halvingsForSlightFailure = 3;

//- Each failure doubles the wait before longer parts are tried, up to so many parts
const label longestWait = 32;

//- Where halving has not helped, it pauses for so many such waits
const label waitsWithoutHalving = 8;

} // namespace

bool StepHalving::halve(const Failure failure)
{
    const bool diverges = failure == Failure::divergence;
    if (!diverges && nWithoutHalving_ > 0)
    {
        return false;
    }
    if (nHalvings_ >= (diverges ? label(mostHalvings) : halvingsWithoutDivergence)
        || (failure == Failure::slight && nInARow_ >= halvingsForSlightFailure))
    {
        nWithoutHalving_ = waitsWithoutHalving * nBeforeDoubling_;
        return false;
    }
    ++nHalvings_;
    ++nInARow_;
    nKept_ = 0;
    nBeforeDoubling_ = min(2 * nBeforeDoubling_, longestWait);
    nWithoutHalving_ = 0;
    return true;
}

void StepHalving::accept()
{
    done_ = (done_ + units()) % unitsInStep;
    nInARow_ = 0;
    const bool isDue = ++nKept_ >= nBeforeDoubling_ || nWithoutHalving_ > 0;
    if (nHalvings_ > 0 && isDue && done_ % (2 * units()) == 0)
    {
        --nHalvings_;
        nKept_ = 0;
    }
    nWithoutHalving_ = max(nWithoutHalving_ - 1, label(0));
}

void StepHalving::save(RestartValues& values) const
{
    values.set("nHalvings", nHalvings_);
    values.set("nKeptParts", nKept_);
    values.set("nBeforeDoubling", nBeforeDoubling_);
    values.set("nWithoutHalving", nWithoutHalving_);
}

void StepHalving::load(const RestartValues& values)
{
    nHalvings_ = min(max(label(values.lookup("nHalvings", 0)), label(0)), label(mostHalvings));
    nKept_ = label(values.lookup("nKeptParts", 0));
    nBeforeDoubling_ = label(values.lookup("nBeforeDoubling", 1));
    nWithoutHalving_ = label(values.lookup("nWithoutHalving", 0));
}

} // namespace collocated
} // namespace Foam
