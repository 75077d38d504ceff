// SPDX-License-Identifier: GPL-3.0-or-later

#include "TurbulenceSolver.H"

#include "SolverControls.H"
#include "WithoutTimeTerms.H"
#include "boundVanishedCells.H"
#include "turbulenceCorrection.H"

namespace Foam
{
namespace collocated
{

namespace
{
//- Of a model that OpenFOAM solves: the most corrections in an iteration, and the iterations after
//  which one more is allowed
const label mostTurbulenceCorrections = 6;
const label iterationsPerCorrection = 3;
} // namespace

TurbulenceSolver::TurbulenceSolver(Flow& flow, const bool coupled, const CorrectionSolver& solver,
                                   ResidualLog& log)
    : flow_(flow), timeAccurate_(flow.plan.flowMarches()),
      repeats_(coupled && flow.turbulent() && !timeAccurate_),
      fastModel_(coupled || timeAccurate_ ? FastModel::New(flow, solver, log) : nullptr)
{
    // A run on the fast path may have written the fields, with values that OpenFOAM's model cannot
    // take
    if (timeAccurate_ && !fastModel_ && !flow.fluxIsGuessed())
    {
        boundVanishedCells(flow);
    }
}

void TurbulenceSolver::correct(const scalar relaxation, const bool final)
{
    const WithoutTimeTerms steady(flow_.mesh, steadyFields());

    // pimpleFoam's cases may have the Final entries alone, and pisoFoam's have none
    markFinalIteration(flow_.mesh,
                       ((timeAccurate_ && final) || !hasSolvers("")) && hasSolvers("Final"));
    if (fastModel_ && !fastModel_->correct(relaxation))
    {
        dropFastModel();
    }
    if (!fastModel_ && repeats_)
    {
        // At first the flow is far off, and a case that converges quickly never needs more
        correctTurbulenceRepeatedly(
            flow_.turbulence(), relaxation,
            min(1 + corrections_++ / iterationsPerCorrection, mostTurbulenceCorrections));
    }
    else if (!fastModel_)
    {
        correctTurbulenceOnce(flow_.turbulence(), relaxation);
    }
    markFinalIteration(flow_.mesh, false);
}

wordList TurbulenceSolver::steadyFields() const
{
    wordList names;
    if (!timeAccurate_)
    {
        for (const volScalarField& field : flow_.turbulence().solvedScalars())
        {
            names.append(field.name());
        }
        for (const volSymmTensorField& field : flow_.turbulence().stressFields())
        {
            names.append(field.name());
        }
    }
    return names;
}

bool TurbulenceSolver::hasSolvers(const word& ending) const
{
    const dictionary& solvers = flow_.mesh.solutionDict().optionalSubDict("solvers");
    bool all = true;
    for (const volScalarField& field : flow_.turbulence().solvedScalars())
    {
        // A model may also write a field that it does not solve for
        const bool solved = hasLinearSolver(solvers, field.name());
        all = all && (!solved || solvers.found(field.name() + ending));
    }
    for (const volSymmTensorField& field : flow_.turbulence().stressFields())
    {
        all = all && solvers.found(field.name() + ending);
    }
    return all;
}

bool TurbulenceSolver::verify()
{
    const WithoutTimeTerms steady(flow_.mesh, steadyFields());
    if (!fastModel_ || fastModel_->verify())
    {
        return true;
    }
    dropFastModel();
    return false;
}

void TurbulenceSolver::dropFastModel()
{
    fastModel_.reset();
    boundVanishedCells(flow_);
}

} // namespace collocated
} // namespace Foam
