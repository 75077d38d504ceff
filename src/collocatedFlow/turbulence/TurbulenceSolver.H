// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FastModel.H"

namespace Foam
{
namespace collocated
{

//- Corrects the viscosity and the turbulence model: by the fast path where that applies, and
//  otherwise by OpenFOAM's own code
class TurbulenceSolver
{
public:
    //- The fast path serves the coupled correction and time-accurate runs
    TurbulenceSolver(Flow& flow, bool coupled, const CorrectionSolver& solver, ResidualLog& log);

    //- Keeps the fraction `relaxation` of the model's change. `final`: it is the last correction of
    //  a time-accurate step.
    void correct(scalar relaxation, bool final);

    //- False if the fast path differs from OpenFOAM's model in the present state. It is then
    //  dropped.
    bool verify();

private:
    void dropFastModel();

    //- The model's fields that are to have no time derivative: all in a steady flow, or else none
    wordList steadyFields() const;

    //- Whether every field of the model has an entry under `solvers` with this ending
    bool hasSolvers(const word& ending) const;

    Flow& flow_;
    const bool timeAccurate_;

    //- Whether OpenFOAM's model is corrected several times in an iteration
    const bool repeats_;

    std::unique_ptr<FastModel> fastModel_;
    label corrections_ = 0;
};

} // namespace collocated
} // namespace Foam
