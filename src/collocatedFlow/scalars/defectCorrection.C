// SPDX-License-Identifier: GPL-3.0-or-later

#include "defectCorrection.H"

#include "Anderson.H"

namespace Foam
{
namespace collocated
{

namespace
{

const label mostScalarCorrections = 8;

//- Fractions of the first correction: one that ends the solve, as it keeps pace with the flow, and
//  one that still counts as progress
const scalar wantedCorrection = 0.1;
const scalar usefulCorrection = 0.7;

//- Relative to the field
const scalar roundOffCorrection = 1e-11;

//- `size` scales the correction for single precision
void accelerate(Anderson& anderson, scalarField& correction, const scalar size)
{
    Anderson::Step step;
    step.cells.reserve(correction.size());
    for (const scalar change : correction)
    {
        step.cells.push_back(Float4{float(change / size), 0, 0, 0});
    }
    anderson.accelerate(step);
    forAll(correction, cell)
    {
        correction[cell] = size * step.cells[cell][0];
    }
}

} // namespace

bool solveByDefectCorrection(ScalarEquation& equation, const CorrectionSolver& solver,
                             ResidualLog& log)
{
    const volScalarField& field = equation.field();
    const scalarField start(field.primitiveField());
    const scalar roundOff = roundOffCorrection * std::sqrt(gSumSqr(start));
    Anderson anderson(mostScalarCorrections / 2);
    scalar first = 0;
    scalar last = 0;
    for (label count = 0; count < mostScalarCorrections; ++count)
    {
        const CorrectionSystem<scalar>& system = equation.assembleUnrelaxed();
        scalarField correction;
        const solverPerformance performance =
            solver.solveByMultigrid(field, system, equation.fixedCells(), correction);
        last = std::sqrt(gSumSqr(correction));
        if (count == 0)
        {
            first = last;
            log.report(performance, system);
        }
        accelerate(anderson, correction, first + ROOTVSMALL);
        equation.correct(correction);
        if (last <= max(wantedCorrection * first, roundOff))
        {
            return true;
        }
    }
    if (!(last < first))
    {
        scalarField back(start - field.primitiveField());
        equation.correct(back);
    }
    return last < usefulCorrection * first;
}

} // namespace collocated
} // namespace Foam
