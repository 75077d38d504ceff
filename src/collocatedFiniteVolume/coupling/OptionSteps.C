// SPDX-License-Identifier: GPL-3.0-or-later

#include "OptionSteps.H"

namespace Foam
{
namespace collocated
{

// The whole momentum matrix answers a uniform force here, not just its diagonal
void OptionSteps::constrain(const StepControl& control)
{
    Transport<vector>& equation = momentum_.equation;
    const FaceMesh& faces = equations_.faces;
    const scalarField& V = faces.mesh.V();
    if (!moveU_)
    {
        momentum_.options.constrain(equation,
                                    scalarField(SubList<scalar>(equation.diagonal, faces.nCells)));
        return;
    }
    scalarField rowSum(control.pseudoTime(faces, equations_.flow.flux));
    rowSum.resize(faces.nCells);
    rowSum += cmptAv(equation.system.rowSum);
    mobility_ = equations_.solver.response(equation.system.link, rowSum, V);
    momentum_.options.constrain(equation, V / mobility_);
}

void OptionSteps::appendTo(Anderson::Step& step)
{
    lastForce_.clear();
    if (!moveU_ || !momentum_.options.any())
    {
        return;
    }
    vectorField proposed(U_.primitiveField());
    forAll(proposed, cell)
    {
        proposed[cell] += fromLanes(step.cells[cell]);
    }
    const vectorField answer(equations_.flow.correctedByOptions(proposed) - proposed);
    moveU_ = seenToMoveU_ = seenToMoveU_ || gMax(magSqr(answer)) > 0;
    if (!moveU_)
    {
        return;
    }

    firstPassenger_ = step.passengers.size();
    forAll(answer, cell)
    {
        step.cells[cell] += toLanes(answer[cell], 0);
        for (direction c = 0; c < vector::nComponents; ++c)
        {
            step.passengers.push_back(float(answer[cell][c] / mobility_[cell]));
        }
    }
}

bool OptionSteps::apply(const Anderson::Step& step)
{
    if (!moveU_ || !momentum_.options.any())
    {
        moveU_ = seenToMoveU_ = momentum_.options.correct();
        return !moveU_;
    }

    // With the force's effect taken out of U, an option finds just that force missing
    lastForce_.resize(U_.size());
    const float* force = step.passengers.data() + firstPassenger_;
    forAll(lastForce_, cell)
    {
        lastForce_[cell] = vector(force[3 * cell], force[3 * cell + 1], force[3 * cell + 2]);
    }
    momentum_.correctVelocity([&](const label cell)
                              { return -mobility_[cell] * lastForce_[cell]; });
    momentum_.options.correct();
    return true;
}

void OptionSteps::undo()
{
    if (returnReduce(!lastForce_.empty(), orOp<bool>()))
    {
        const Flow& flow = equations_.flow;
        flow.correctedByOptions(flow.correctedByOptions(U_) + mobility_ * lastForce_);
        lastForce_.clear();
    }
}

} // namespace collocated
} // namespace Foam
