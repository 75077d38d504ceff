// SPDX-License-Identifier: GPL-3.0-or-later

#include "StepControl.H"

namespace Foam
{
namespace collocated
{

namespace
{
//- More than this makes the matrix indefinite in shear layers, and the smoother fails
const scalar fullNewtonShare = 0.5;

//- On a finer mesh the first step is as long as a passage through the domain
const scalar firstCourant = 100;
const scalar lowestCourant = 2;

//- A step fails if its residual is this many times the largest of the last few
const scalar failingJump = 4;
const std::size_t nRemembered = 3;

//- Below this share of the largest residual so far, a jump does no harm
const scalar harmlessShare = 1e-4;

//- The same for a jump that a shorter step repeats. It comes from a switch, as in a wall function,
//  and the way leads across it.
const scalar harmlessShareIfRepeated = 1e-2;

//- Iterations without progress that count as stagnation
const label patience = 40;

const scalar laboredReduction = 0.6;
const scalar stalledReduction = 0.99;
} // namespace

// With a turbulence model the viscosity answers a change of the shear, and the Newton term misleads
StepControl::StepControl(const bool turbulent, const scalar cellsAcross)
    : newtonShare_(turbulent ? 0 : fullNewtonShare), courant_(max(firstCourant, cellsAcross)),
      highestCourant_(1e5)
{
}

scalarField StepControl::pseudoTime(const FaceMesh& faces, const scalarField& flux) const
{
    scalarField result(faces.nSlots, 0.0);
    const scalar factor = 0.5 / courant_;
    forAll(flux, face)
    {
        const scalar least = leastSpeed_ > 0 ? leastSpeed_ * mag(faces.area[face]) : 0;
        const scalar share = factor * max(mag(flux[face]), least);
        result[faces.owner[face]] += share;
        result[faces.neighbour[face]] += share;
    }
    return result;
}

bool StepControl::isJump(const scalar residual) const
{
    const scalar harmless = (retrying_ ? harmlessShareIfRepeated : harmlessShare) * largest_;
    return !recent_.empty() && !(residual < harmless)
           && !(residual <= failingJump * *std::max_element(recent_.begin(), recent_.end()));
}

void StepControl::record(const scalar residual)
{
    if (!recent_.empty() && residual < recent_.back())
    {
        courant_ = min(2 * courant_, highestCourant_);
    }
    retrying_ = false;
    largest_ = max(largest_, residual);
    recent_.push_back(residual);
    if (recent_.size() > nRemembered)
    {
        recent_.pop_front();
    }

    // From rest the first residuals are small, and say nothing of what can be reached
    if (residual < 0.9 * best_ && recent_.size() == nRemembered)
    {
        best_ = residual;
        sinceBest_ = 0;
    }
    ++sinceBest_;
}

bool StepControl::acceptsSolve(const scalar reduction)
{
    if (reduction > laboredReduction)
    {
        newtonShare_ *= 0.7;
    }
    return reduction < stalledReduction;
}

bool StepControl::stagnates() const
{
    return sinceBest_ > patience;
}

void StepControl::forgetResiduals()
{
    recent_.clear();
    best_ = VGREAT;
    sinceBest_ = 0;
}

void StepControl::backOff(const char* reason)
{
    Info << "coupled: " << reason << "; ";
    const bool stagnant = stagnates();
    best_ = VGREAT;
    sinceBest_ = 0;
    bold_ = false;
    retrying_ = !stagnant;
    newtonShare_ = 0;

    courant_ = 0.25 * min(courant_, 4 * firstCourant);
    // A single bad step is soon forgotten; steps that lead nowhere are not
    highestCourant_ = max(stagnant ? courant_ : 0.25 * highestCourant_, 2 * lowestCourant);
    if (courant_ >= lowestCourant)
    {
        Info << "Courant number lowered to " << courant_ << endl;
        return;
    }

    courant_ = 2 * lowestCourant;
    fallbackLeft_ = max(fallbackLength_, stagnant ? 5 * patience : 0);
    fallbackLength_ = min(2 * fallbackLeft_, labelMax / 4);
    recent_.clear();
    Info << "taking " << fallbackLeft_ << " SIMPLE iterations" << endl;
}

} // namespace collocated
} // namespace Foam
