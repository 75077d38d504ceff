// SPDX-License-Identifier: GPL-3.0-or-later

#include "OptionSteps.H"

#include "probe.H"

namespace Foam
{
namespace collocated
{

// The whole momentum matrix responds to a uniform force here, not just its diagonal
void OptionSteps::constrain(const scalarField& pseudoTime)
{
    const CorrectionSystem<vector>& system = momentum_.system();
    const FaceMesh& faces = flow_.faces;
    const scalarField& V = faces.mesh.V();
    if (!moveU_)
    {
        momentum_.constrain(scalarField(SubList<scalar>(momentum_.diagonal(), faces.nCells)));
        return;
    }
    scalarField rowSum(SubList<scalar>(pseudoTime, faces.nCells));
    rowSum += cmptAv(system.rowSum);
    response_ = solver_.response(system.neighbourCoeffs, rowSum, V);
    momentum_.constrain(V / response_);
}

void OptionSteps::contributeTo(Anderson::Step& step)
{
    lastForce_.clear();
    step.force.clear();
    if (!moveU_ || !momentum_.hasOptions())
    {
        return;
    }
    vectorField proposed(flow_.U.primitiveField());
    forAll(proposed, cell)
    {
        proposed[cell] += fromLanes(step.flow[cell]);
    }
    vectorField change(proposed.size(), Zero);
    probe(flow_.mesh.time(), [&]() { change = flow_.correctedByOptions(proposed) - proposed; });
    moveU_ = seenToMoveU_ = seenToMoveU_ || gMax(magSqr(change)) > 0;
    if (!moveU_)
    {
        return;
    }

    forAll(change, cell)
    {
        step.flow[cell] += toLanes(change[cell], 0);
        for (direction c = 0; c < vector::nComponents; ++c)
        {
            step.force.push_back(float(change[cell][c] / response_[cell]));
        }
    }
}

bool OptionSteps::apply(const Anderson::Step& step)
{
    if (!moveU_ || !momentum_.hasOptions())
    {
        moveU_ = seenToMoveU_ = momentum_.correctByOptions();
        return !moveU_;
    }

    // With the force's effect taken out of U, an option finds just that force missing
    lastForce_.resize(flow_.U.size());
    const std::vector<float>& force = step.force;
    forAll(lastForce_, cell)
    {
        lastForce_[cell] = vector(force[3 * cell], force[3 * cell + 1], force[3 * cell + 2]);
    }
    momentum_.correctVelocity([&](const label cell)
                              { return -response_[cell] * lastForce_[cell]; });
    momentum_.correctByOptions();
    return true;
}

void OptionSteps::undo()
{
    if (returnReduce(!lastForce_.empty(), orOp<bool>()))
    {
        flow_.correctedByOptions(flow_.correctedByOptions(flow_.U) + response_ * lastForce_);
        lastForce_.clear();
    }
}

} // namespace collocated
} // namespace Foam
