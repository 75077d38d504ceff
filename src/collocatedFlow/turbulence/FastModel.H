// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "ModelEquation.H"
#include "ModelSweeps.H"
#include "ResidualLog.H"

#include <deque>

namespace Foam
{
namespace collocated
{

//- Solves the equations of the common turbulence models on this library's kernels.
//  From time to time it compares them with OpenFOAM's own, which stay the definition.
class FastModel
{
public:
    //- nullptr if the flow's model has no fast path. It says which.
    static std::unique_ptr<FastModel> New(Flow& flow, const CorrectionSolver& solver,
                                          ResidualLog& log);

    FastModel(Flow& flow, const CorrectionSolver& solver, ResidualLog& log);

    //- Brings the model near to its solution for the present flow, by the fraction `relaxation`.
    //  False, and of no further use, if its equations have turned out not to be OpenFOAM's.
    bool correct(scalar relaxation);

    //- Makes the comparison now, with no limiter relaxed
    bool verify();

private:
    int nFields() const { return int(equations_.size()); }
    bool steady() const { return equations_[0].timeScheme.steady(); }
    scalar convectionFactor() const;

    std::unique_ptr<ModelSweeps> assemble(Closure& closure, Pairs& x, scalarField& production);
    void freeze(Closure& closure, const Pairs& x);
    void report(Pair lastResidual, label steps);
    bool comparisonIsDue();
    bool compare(Closure& closure);
    bool agreesWithOpenFoam(const scalarField& nut, regIOobject& production);
    void takeSolution(const Closure& closure, Pairs& x, scalar relaxation);

    Flow& flow_;
    const FaceMesh& faces_;
    const CorrectionSolver& solver_;
    ResidualLog& log_;

    std::deque<ModelEquation> equations_;
    volScalarField& nut_;

    //- Of the first field, at the last correction
    scalar residual_ = 1;

    //- See ModelSweeps
    scalar convectionFactor_ = 1;

    //- The next comparison is made below this residual, or after so many corrections
    scalar comparisonResidual_ = 1e-3;
    label comparisonCount_ = 32;
    label corrections_ = 0;
};

} // namespace collocated
} // namespace Foam
