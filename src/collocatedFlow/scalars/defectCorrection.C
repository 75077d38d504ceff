// SPDX-License-Identifier: GPL-3.0-or-later

#include "defectCorrection.H"

#include "Anderson.H"
#include "probe.H"

namespace Foam
{
namespace collocated
{

namespace
{

const label mostScalarCorrections = 8;
const std::size_t scalarAndersonDepth = 4;

//- Of the first correction, the size of one that ends the solve. That keeps pace with the flow.
const scalar wantedCorrection = 0.1;

//- A correction that is this small, relative to its field, is round-off
const scalar roundOffCorrection = 1e-11;

void restore(ScalarEquation& equation, const scalarField& values)
{
    scalarField back(values - equation.field().primitiveField());
    equation.correct(back);
}

//- The fall of the residual for a unit rise of the whole field, which is the sum of each row of the
//  true Jacobian. A matrix lacks the sinks that an fvOption makes explicit.
class RowSumProbe
{
public:
    explicit RowSumProbe(ScalarEquation& equation)
    {
        const volScalarField& field = equation.field();
        if (!equation.hasOptions())
        {
            return;
        }
        const scalarField start(field.primitiveField());
        const scalar largest = gMax(mag(start));
        rise_ = largest > 0 ? 1e-6 * largest : 1;
        const auto assembleRaised = [&]()
        {
            scalarField correction(field.size(), rise_);
            equation.correct(correction);
            raisedResidual_ = equation.assembleUnrelaxed().residual;
        };
        if (!probe(field.time(), assembleRaised))
        {
            raisedResidual_.clear();
        }
        restore(equation, start);
    }

    //- The row sums of the true Jacobian: the fall of the residual for a uniform rise of the field
    scalarField rowSums(const CorrectionSystem<scalar>& system) const
    {
        scalarField sums(system.rowSum.size(), 0.0);
        for (label cell = 0; !raisedResidual_.empty() && cell < sums.size(); ++cell)
        {
            sums[cell] = max((system.residual[cell] - raisedResidual_[cell]) / rise_, scalar(0));
        }
        return sums;
    }

private:
    scalar rise_ = 1;
    scalarField raisedResidual_;
};

//- `size` scales the correction for single precision
void accelerate(Anderson& anderson, scalarField& correction, const scalar size)
{
    Anderson::Step step;
    step.transported.reserve(correction.size());
    for (const scalar change : correction)
    {
        step.transported.push_back(float(change / size));
    }
    anderson.accelerate(step);
    forAll(correction, cell)
    {
        correction[cell] = size * step.transported[cell];
    }
}

} // namespace

bool solveByDefectCorrection(ScalarEquation& equation, const CorrectionSolver& solver,
                             ResidualLog& log)
{
    const volScalarField& field = equation.field();
    const scalarField start(field.primitiveField());
    const scalar roundOff = roundOffCorrection * std::sqrt(gSumSqr(start));
    Anderson anderson(scalarAndersonDepth);
    const RowSumProbe raised(equation);
    scalarField leastRowSum;
    scalar first = 0;
    scalar last = 0;
    for (label count = 0; count < mostScalarCorrections; ++count)
    {
        const CorrectionSystem<scalar>& system = equation.assembleUnrelaxed();
        if (count == 0)
        {
            leastRowSum = raised.rowSums(system);
        }
        scalarField correction;
        const solverPerformance performance =
            solver.solveByMultigrid(field, system, leastRowSum, equation.fixedCells(), correction);
        last = std::sqrt(gSumSqr(correction));
        if (count == 0)
        {
            first = last;
            log.reportScalar(performance, system);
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
        restore(equation, start);
    }
    return last < first;
}

} // namespace collocated
} // namespace Foam
