// SPDX-License-Identifier: GPL-3.0-or-later

#include "LineTdma.H"

#include "smoothSolver.H"

namespace Foam
{
namespace collocated
{

defineTypeNameAndDebug(LineTdma, 0);

LineTdma::LineTdma(const word& fieldName, const lduMatrix& matrix,
                   const FieldField<Field, scalar>& interfaceBouCoeffs,
                   const FieldField<Field, scalar>& interfaceIntCoeffs,
                   const lduInterfaceFieldPtrsList& interfaces COLLOCATED_SMOOTHER_CONTROLS)
    : lduMatrix::smoother(fieldName, matrix, interfaceBouCoeffs, interfaceIntCoeffs, interfaces)
{
    traceLines();
}

List<FixedList<label, 2>> LineTdma::strongestFaces() const
{
    const lduAddressing& address = matrix_.lduAddr();
    const scalarField strength(mag(matrix_.upper()) + mag(matrix_.lower()));
    // Near-ties go to the first face, so that round-off does not bend the lines
    const auto beats = [&](const label face, const label other)
    { return other < 0 || strength[face] > 1.01 * strength[other]; };

    List<FixedList<label, 2>> best(address.size(), FixedList<label, 2>(label(-1)));
    const labelUList& lowerCell = address.lowerAddr();
    const labelUList& upperCell = address.upperAddr();
    forAll(strength, face)
    {
        for (const label cell : {lowerCell[face], upperCell[face]})
        {
            FixedList<label, 2>& two = best[cell];
            if (beats(face, two[0]))
            {
                two[1] = two[0];
                two[0] = face;
            }
            else if (beats(face, two[1]))
            {
                two[1] = face;
            }
        }
    }
    return best;
}

void LineTdma::traceLines()
{
    const labelUList& lowerCell = matrix_.lduAddr().lowerAddr();
    const labelUList& upperCell = matrix_.lduAddr().upperAddr();
    const scalarField& upper = matrix_.upper();
    const scalarField& lower = matrix_.lower();
    const scalarField& diagonal = matrix_.diag();
    const List<FixedList<label, 2>> best(strongestFaces());

    const auto across = [&](const label face, const label cell)
    { return lowerCell[face] + upperCell[face] - cell; };
    const auto onward = [&](const label cell, const label cameBy)
    {
        for (const label face : best[cell])
        {
            if (face >= 0 && face != cameBy
                && (best[across(face, cell)][0] == face || best[across(face, cell)][1] == face))
            {
                return face;
            }
        }
        return label(-1);
    };

    List<bool> done(best.size(), false);
    lineCells_.reserve(best.size());
    forAll(best, seed)
    {
        if (done[seed])
        {
            continue;
        }
        // Walk to one end; a ring is cut open at the seed
        label cell = seed;
        for (label face = onward(seed, -1); face >= 0 && across(face, cell) != seed;
             face = onward(cell, face))
        {
            cell = across(face, cell);
        }

        lineStart_.append(lineCells_.size());
        scalar before = 0;
        scalar eliminated = 0;
        for (label face = -1; cell >= 0;)
        {
            done[cell] = true;
            face = onward(cell, face);
            const label next = face >= 0 && !done[across(face, cell)] ? across(face, cell) : -1;
            const scalar inversePivot = 1 / (diagonal[cell] - before * eliminated);
            eliminated = next < 0 ? 0 : inversePivot * (cell < next ? upper[face] : lower[face]);
            lineCells_.append({cell, before, eliminated, inversePivot});
            before = next < 0 ? 0 : (cell < next ? lower[face] : upper[face]);
            cell = next;
        }
    }
    lineStart_.append(lineCells_.size());
}

// Each line is solved for its correction, which then leaves the residuals of the neighbours
void LineTdma::scalarSmooth(solveScalarField& psi, const solveScalarField& source,
                            const direction cmpt, const label nSweeps) const
{
    const lduAddressing& address = matrix_.lduAddr();
    const labelUList& ownerStart = address.ownerStartAddr();
    const labelUList& losortStart = address.losortStartAddr();
    const labelUList& losort = address.losortAddr();
    const labelUList& lowerCell = address.lowerAddr();
    const labelUList& upperCell = address.upperAddr();
    const scalarField& upper = matrix_.upper();
    const scalarField& lower = matrix_.lower();
    solveScalarField residual(psi.size());
    solveScalarField eliminated(psi.size());

    for (label sweep = 0; sweep < nSweeps; ++sweep)
    {
        matrix_.residual(residual, psi, source, interfaceBouCoeffs_, interfaces_, cmpt);
        for (label line = 0; line + 1 < lineStart_.size(); ++line)
        {
            solveScalar forward = 0;
            for (label i = lineStart_[line]; i < lineStart_[line + 1]; ++i)
            {
                const LineCell& at = lineCells_[i];
                forward = eliminated[i] =
                    (residual[at.cell] - at.lower * forward) * at.inversePivot;
            }
            solveScalar change = 0;
            for (label i = lineStart_[line + 1] - 1; i >= lineStart_[line]; --i)
            {
                const LineCell& at = lineCells_[i];
                const label cell = at.cell;
                change = eliminated[i] - at.upper * change;
                psi[cell] += change;
                for (label face = ownerStart[cell]; face < ownerStart[cell + 1]; ++face)
                {
                    residual[upperCell[face]] -= lower[face] * change;
                }
                for (label j = losortStart[cell]; j < losortStart[cell + 1]; ++j)
                {
                    residual[lowerCell[losort[j]]] -= upper[losort[j]] * change;
                }
            }
        }
    }
}

void LineTdma::smooth(solveScalarField& psi, const scalarField& source, const direction cmpt,
                      const label nSweeps) const
{
    scalarSmooth(psi, source, cmpt, nSweeps);
}

//- `solver lineTDMA;` is smoothSolver with this smoother
class LineTdmaSolver : public smoothSolver
{
public:
    TypeName("lineTDMA");

    LineTdmaSolver(const word& fieldName, const lduMatrix& matrix,
                   const FieldField<Field, scalar>& interfaceBouCoeffs,
                   const FieldField<Field, scalar>& interfaceIntCoeffs,
                   const lduInterfaceFieldPtrsList& interfaces, const dictionary& controls)
        : smoothSolver(fieldName, matrix, interfaceBouCoeffs, interfaceIntCoeffs, interfaces,
                       controls)
    {
        controlDict_.set("smoother", LineTdma::typeName);
    }

    solverPerformance solve(scalarField& psi, const scalarField& source,
                            const direction cmpt) const override
    {
        solverPerformance performance = smoothSolver::solve(psi, source, cmpt);
        performance.solverName() = typeName;
        return performance;
    }
};

defineTypeNameAndDebug(LineTdmaSolver, 0);

namespace
{

const lduMatrix::smoother::addsymMatrixConstructorToTable<LineTdma> symmetricSmoother;
const lduMatrix::smoother::addasymMatrixConstructorToTable<LineTdma> asymmetricSmoother;
const lduMatrix::solver::addsymMatrixConstructorToTable<LineTdmaSolver> symmetricSolver;
const lduMatrix::solver::addasymMatrixConstructorToTable<LineTdmaSolver> asymmetricSolver;

} // namespace

} // namespace collocated
} // namespace Foam
