// SPDX-License-Identifier: GPL-3.0-or-later

#include "CorrectionSolver.H"

#include "FlexibleCg.H"
#include "Gcr.H"
#include "SolverControls.H"
#include "labelVector.H"
#include "solveWithOpenFoam.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- A solve in single precision is taken to reach a relTol down to this
const scalar singlePrecisionReach = 1e-3;

template<class Type>
bool isSymmetric(const FaceMesh& faces, const CorrectionSystem<Type>& system)
{
    bool symmetric = true;
    for (label face = 0; symmetric && face < faces.nTwoSided; ++face)
    {
        symmetric = system.neighbourCoeffs[2 * face] == system.neighbourCoeffs[2 * face + 1];
    }
    return returnReduce(symmetric, andOp<bool>());
}

template<class Block>
void setOffDiagonal(BlockMatrix<Block>& matrix, const Hierarchy& levels, const scalarField& coeff,
                    const scalar scale)
{
    using Real = typename Block::Real;
    const auto coeffsOf = [&](const label face)
    { return std::make_pair(Real(-scale * coeff[2 * face]), Real(-scale * coeff[2 * face + 1])); };
    levels.setEntries(matrix.offDiagonal, coeffsOf);
}

vector sumMagLanes(const std::vector<Float4>& values, const label n)
{
    const label run = 128;
    vector total(Zero);
    for (label begin = 0; begin < n; begin += run)
    {
        Float4 partial{};
        for (label i = begin, end = min(begin + run, n); i < end; ++i)
        {
            partial += laneMag(values[i]);
        }
        total += fromLanes(partial);
    }
    return returnReduce(total, sumOp<vector>());
}

} // namespace

const Hierarchy& CorrectionSolver::levels() const
{
    if (!levels_)
    {
        const label n = faces_.nTwoSided;
        levels_.reset(new Hierarchy(
            faces_.halo, SubList<label>(faces_.owner, n), SubList<label>(faces_.neighbour, n),
            SubList<scalar>(faces_.areaByDistance, n), faces_.mesh.nGeometricD() == 3 ? 3 : 2));
    }
    return *levels_;
}

solverPerformance CorrectionSolver::solve(const volScalarField& field,
                                          const CorrectionSystem<scalar>& system,
                                          const labelUList& fixedCells,
                                          scalarField& correction) const
{
    // Pure conduction is symmetric, but only some solvers take a symmetric matrix
    const SolverControls controls(plan_.controls, faces_.mesh, field.name(), final_);
    const bool wantsSymmetric =
        controls.solver == "PCG"
        || (controls.solver == "GAMG" && !controls.is("smoother", {"DILU", "DILUGaussSeidel"}))
        || controls.is("smoother", {"DIC", "FDIC", "DICGaussSeidel"})
        || controls.is("preconditioner", {"DIC", "FDIC"});
    return solveWithOpenFoam(faces_, controls, field, system, fixedCells,
                             wantsSymmetric && isSymmetric(faces_, system), false, correction);
}

SolverPerformance<vector> CorrectionSolver::solve(const volVectorField& U,
                                                  const CorrectionSystem<vector>& system,
                                                  const labelUList& fixedCells,
                                                  vectorField& correction) const
{
    const SolverControls controls(plan_.controls, faces_.mesh, U.name(), final_);
    const bool krylov =
        controls.is("solver", {"PBiCGStab", "PBiCG"}) && controls.is("preconditioner", {"DILU"});
    const bool sweeps = controls.solver == "smoothSolver"
                        && controls.is("smoother", {"GaussSeidel", "symGaussSeidel"});
    // A time step is iterated until its error is small, whatever digits a correction lacks
    const bool suffices = controls.relTol >= singlePrecisionReach || plan_.flowMarches();
    if (!(krylov || sweeps) || !suffices || controls.maxIter == 0)
    {
        return solveWithOpenFoam(faces_, controls, U, system, fixedCells, false, false, correction);
    }

    const label n = faces_.nCells;
    ComponentSolver components(levels().finest());
    std::vector<Float4> residual(n);
    std::vector<Float4> solution(n);

    const auto norms = system.norms(faces_, U);
    const vector norm = norms.factor;
    const vector size = norms.residual;
    const vector initial = cmptDivide(size, norm);
    SolverPerformance<vector> performance(controls.solver, U.name(), initial, initial);

    // Both sides are scaled to about 1, for single precision
    const scalar sourceScale = cmptMax(size) + ROOTVSMALL;
    const scalar matrixScale =
        gMax(system.neighbourCoeffs) + cmptMax(faces_.average(system.rowSum)) + ROOTVSMALL;
    auto& matrix = components.matrix;
    setOffDiagonal(matrix, levels(), system.neighbourCoeffs, 1 / matrixScale);
    for (label cell = 0; cell < n; ++cell)
    {
        matrix.diagonal[cell] = toLanes(system.rowSum[cell] * (1 / matrixScale), 1);
        residual[cell] = toLanes(system.residual[cell] * (1 / sourceScale), 0);
    }
    for (const label cell : fixedCells)
    {
        matrix.diagonal[cell] = splat(pinningFactor);
    }

    const auto finished = [&](const int iterations, const std::vector<Float4>& r)
    {
        const vector remaining = sumMagLanes(r, n);
        performance.finalResidual() = cmptDivide(sourceScale * remaining, norm);
        bool converged = true;
        for (direction c = 0; c < vector::nComponents; ++c)
        {
            // A component far below the others is lost in their round-off
            converged = converged
                        && !(performance.finalResidual()[c] > controls.target(initial[c])
                             && remaining[c] > 1e-5);
        }
        return controls.finished(iterations, converged);
    };
    const FlushSubnormals flush;
    matrix.factorise(1, krylov);
    const label iterations = krylov ? components.biCgStab(residual, solution, finished)
                                    : components.sweep(residual, solution, finished);
    performance.nIterations() = labelVector(iterations, iterations, iterations);

    correction.resize(faces_.nSlots);
    for (label cell = 0; cell < n; ++cell)
    {
        correction[cell] = (sourceScale / matrixScale) * fromLanes(solution[cell]);
    }
    return performance;
}

scalarField CorrectionSolver::response(const scalarField& coeff, const scalarField& rowSum,
                                       const scalarField& source) const
{
    Multigrid<ScalarBlock> multigrid(levels(), {2, 1, 1});
    setOffDiagonal(multigrid.matrix(), levels(), coeff, 1);
    multigrid.matrix().setRowSums(rowSum);
    multigrid.factorise(false);

    std::vector<double> r(source.begin(), source.end());
    std::vector<double> x(r.size());
    Gcr<ScalarBlock>(multigrid, std::vector<double>(r.size(), 1), r).solve(x, 0.03, 10);

    // The exact solution is nowhere below source/diagonal, so that bounds the approximate one
    scalarField result(source.size());
    forAll(result, cell)
    {
        result[cell] = max(x[cell], source[cell] / multigrid.matrix().diagonal[cell]);
    }
    return result;
}

solverPerformance CorrectionSolver::solveByMultigrid(const volScalarField& field,
                                                     const CorrectionSystem<scalar>& system,
                                                     const scalarField& leastRowSum,
                                                     const labelUList& fixedCells,
                                                     scalarField& correction) const
{
    // A very long pseudo-time step keeps the matrix regular where nothing fixes the field
    const scalar inverseCfl = 1e-7;
    scalarField rowSum(max(system.rowSum, leastRowSum) + ROOTVSMALL);
    rowSum.resize(faces_.nSlots, 0.0);
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        rowSum[faces_.owner[face]] += inverseCfl * system.neighbourCoeffs[2 * face];
        rowSum[faces_.neighbour[face]] += inverseCfl * system.neighbourCoeffs[2 * face + 1];
    }
    for (const label cell : fixedCells)
    {
        rowSum[cell] *= pinningFactor / inverseCfl;
    }

    const label n = faces_.nCells;
    Multigrid<ScalarBlock> multigrid(levels(), {2, 1, 1});
    setOffDiagonal(multigrid.matrix(), levels(), system.neighbourCoeffs, 1);
    multigrid.matrix().setRowSums(rowSum);
    multigrid.factorise(false);

    std::vector<double> residual(system.residual.begin(), system.residual.begin() + n);
    std::vector<double> solution(n);
    const auto outcome =
        Gcr<ScalarBlock>(multigrid, std::vector<double>(n, 1), residual).solve(solution, 0.02, 20);
    correction.resize(n);
    std::copy(solution.begin(), solution.end(), correction.begin());

    const scalar initial = system.norms(faces_, field).normalised();
    return solverPerformance("coupled", field.name(), initial, outcome.reduction * initial,
                             outcome.nIterations);
}

solverPerformance CorrectionSolver::solvePressure(const volScalarField& p,
                                                  const CorrectionSystem<scalar>& system,
                                                  const bool floating, scalarField& correction,
                                                  const scalarField* guess) const
{
    const SolverControls controls(plan_.controls, faces_.mesh, p.name(), final_);
    const bool multigrid = controls.solver == "GAMG"
                           && controls.is("smoother", {"GaussSeidel", "symGaussSeidel", "DIC",
                                                       "FDIC", "DICGaussSeidel"});
    const bool krylov = controls.is("solver", {"PCG", "PBiCGStab"})
                        && controls.is("preconditioner", {"DIC", "FDIC"});
    if (!(multigrid || krylov) || controls.maxIter == 0)
    {
        return solveWithOpenFoam(faces_, controls, p, system, labelList(), true, floating,
                                 correction);
    }

    const auto norms = system.norms(faces_, p);
    const scalar initial = norms.normalised();
    solverPerformance performance(controls.solver, p.name(), initial, initial);

    const scalar target = max(controls.target(initial), 1e-13 * initial);
    performance.nIterations() = iterateSymmetric(
        system, floating, guess, correction,
        [&](const int iterations, const scalar remaining)
        {
            performance.finalResidual() = remaining / norms.factor;
            return controls.finished(iterations, !(performance.finalResidual() > target));
        });
    return performance;
}

void CorrectionSolver::solveSymmetric(const CorrectionSystem<scalar>& system, const bool floating,
                                      const scalar reduction, scalarField& correction) const
{
    const int mostIterations = 30;
    const scalar target = reduction * system.sumMagResidual();
    iterateSymmetric(system, floating, nullptr, correction,
                     [&](const int iterations, const scalar remaining)
                     { return iterations >= mostIterations || !(remaining > target); });
}

int CorrectionSolver::iterateSymmetric(const CorrectionSystem<scalar>& system, const bool floating,
                                       const scalarField* guess, scalarField& correction,
                                       const std::function<bool(int, scalar)>& finished) const
{
    Multigrid<ScalarBlock> multigrid(levels(), {1, 1, 1.35});
    setOffDiagonal(multigrid.matrix(), levels(), system.neighbourCoeffs, 1);
    multigrid.matrix().setRowSums(system.rowSum);
    multigrid.factorise(floating);

    const label n = faces_.nCells;
    std::vector<double> solution(n);
    std::vector<double> residual(system.residual.begin(), system.residual.begin() + n);
    const int count = FlexibleCg().solve(
        multigrid, guess, residual, solution,
        [&](const int iterations, const std::vector<double>& r)
        { return finished(iterations, sumOverRows(n, [&](const label i) { return mag(r[i]); })); });

    correction.resize(faces_.nSlots);
    std::copy(solution.begin(), solution.end(), correction.begin());
    return count;
}

} // namespace collocated
} // namespace Foam
