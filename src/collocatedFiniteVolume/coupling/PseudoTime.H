// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

#include <deque>

namespace Foam
{
namespace collocated
{

//- Decides how bold the coupled steps are: the Courant number of a local
//  pseudo-time step, and when to give way to SIMPLEC for a while
class PseudoTime
{
public:
    explicit PseudoTime(bool turbulent);

    //- V/dt for each cell
    scalarField diagonal(const FaceMesh& faces, const scalarField& flux, const scalarField& aP) const;

    //- Judges the last step by the residual that it left
    bool accepts(scalar residual);

    //- Judges a linear solve by its final over its initial residual
    bool acceptsSolve(scalar reduction) const;

    //- Lowers the Courant number or falls back, and says so
    void backOff(const char* reason);

    void forgetResiduals() { recent_.clear(); }

    bool fallenBack() const { return fallbackLeft_ > 0; }
    void countFallback();

private:
    scalar ceiling_;
    scalar courant_;
    std::deque<scalar> recent_;

    scalar best_ = VGREAT;
    label sinceBest_ = 0;

    label fallbackLeft_ = 0;
    label fallbackLength_ = 20;
};

} // namespace collocated
} // namespace Foam
