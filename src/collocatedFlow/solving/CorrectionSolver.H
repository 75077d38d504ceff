// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ComponentSolver.H"
#include "CorrectionSystem.H"
#include "Hierarchy.H"
#include "RunPlan.H"
#include "solverPerformance.H"

namespace Foam
{
namespace collocated
{

//- Solves a CorrectionSystem as the field's entry in fvSolution asks. The usual choices
//  for U and p run on this library's kernels; OpenFOAM's solvers do the rest.
//  Residuals are normalised, and tolerances read, as if the field itself were solved for.
class CorrectionSolver
{
public:
    CorrectionSolver(const FaceMesh& faces, const RunPlan& plan) : faces_(faces), plan_(plan) {}

    //- The multigrid levels of the mesh, built when they are first needed. Collective.
    const Hierarchy& levels() const;

    //- Whether to take the `Final` entries from now on
    void setFinal(const bool final) { final_ = final; }

    //- The correction is zero in `fixedCells`
    SolverPerformance<vector> solve(const volVectorField& U, const CorrectionSystem<vector>& system,
                                    const labelUList& fixedCells, vectorField& correction) const;

    solverPerformance solve(const volScalarField& field, const CorrectionSystem<scalar>& system,
                            const labelUList& fixedCells, scalarField& correction) const;

    //- The same by multigrid, whatever the case asks for, and with no row sum below
    //  `leastRowSum`, which is not negative. The correction has no ghosts.
    solverPerformance solveByMultigrid(const volScalarField& field,
                                       const CorrectionSystem<scalar>& system,
                                       const scalarField& leastRowSum, const labelUList& fixedCells,
                                       scalarField& correction) const;

    //- For a symmetric system. `floating`: its solution is defined only up to a constant.
    //  `guess` may give the rough shape of the solution, at any scale.
    solverPerformance solvePressure(const volScalarField& p, const CorrectionSystem<scalar>& system,
                                    bool floating, scalarField& correction,
                                    const scalarField* guess = nullptr) const;

    //- The same by multigrid, whatever the case asks for, until the residual has fallen by a factor
    void solveSymmetric(const CorrectionSystem<scalar>& system, bool floating, scalar reduction,
                        scalarField& correction) const;

    //- A rough solution of the system with these neighbour coefficients and row sums, whose source
    //  is positive
    scalarField response(const scalarField& coeff, const scalarField& rowSum,
                         const scalarField& source) const;

private:
    //- Until finished(iterations, sum |residual|). Gives the iterations.
    int iterateSymmetric(const CorrectionSystem<scalar>& system, bool floating,
                         const scalarField* guess, scalarField& correction,
                         const std::function<bool(int, scalar)>& finished) const;

    const FaceMesh& faces_;
    const RunPlan& plan_;
    bool final_ = false;
    mutable std::unique_ptr<Hierarchy> levels_;
};

} // namespace collocated
} // namespace Foam
