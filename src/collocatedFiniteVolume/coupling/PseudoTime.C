// SPDX-License-Identifier: GPL-3.0-or-later

#include "PseudoTime.H"
#include "blocks.H" // KNOB

namespace Foam
{
namespace collocated
{

namespace
{

const scalar lowestCourant = 2;
const scalar growth = knob("GR", 1.3);
const scalar cut = 0.25;

//- A step fails if its residual is this many times the largest of the last few
const scalar jump = knob("JUMP", 4);
const std::size_t remembered = 3;

const scalar stalled = 0.99;

}

PseudoTime::PseudoTime(const bool turbulent) : ceiling_(knob("CMAX", 300)), courant_(knob("C0", 30)) {}

scalarField PseudoTime::diagonal(const FaceMesh& faces, const scalarField& flux, const scalarField& aP) const
{
    scalarField result(faces.nSlots, 0.0);
    forAll(flux, face)
    {
        result[faces.owner[face]] += mag(flux[face]);
        result[faces.neighbour[face]] += mag(flux[face]);
    }
    result.resize(faces.nCells);
    const scalar vis = knob("VIS",0); // KNOB
forAll(result, cell)
    {
        result[cell] = 0.5 * result[cell] / courant_ + vis * aP[cell] / sqr(courant_);
    }
    return result;
}

bool PseudoTime::accepts(const scalar residual)
{
    if (getenv("DBG")) Info << "merit " << residual << " Co " << courant_ << endl; // KNOB
    if (!recent_.empty() && !(residual <= jump * *std::max_element(recent_.begin(), recent_.end())))
    {
        return false;
    }
    if (!recent_.empty() && residual < recent_.back())
    {
        courant_ = min(growth * courant_, ceiling_);
    }
    recent_.push_back(residual);
    if (recent_.size() > remembered)
    {
        recent_.pop_front();
    }
    return true;
}

bool PseudoTime::acceptsSolve(const scalar reduction) const
{
    return reduction < stalled;
}

void PseudoTime::backOff(const char* reason)
{
    Info << "coupled: " << reason << ", so the step is undone; ";
    courant_ *= cut;
    if (courant_ >= lowestCourant)
    {
        Info << "Courant number lowered to " << courant_ << endl;
        return;
    }
    courant_ = 2 * lowestCourant;
    fallbackLeft_ = fallbackLength_;
    fallbackLength_ = min(2 * fallbackLength_, labelMax / 2);
    forgetResiduals();
    Info << "taking " << fallbackLeft_ << " SIMPLEC iterations" << endl;
}

void PseudoTime::countFallback()
{
    --fallbackLeft_;
}

} // namespace collocated
} // namespace Foam
