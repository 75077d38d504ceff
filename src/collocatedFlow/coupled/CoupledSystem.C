// SPDX-License-Identifier: GPL-3.0-or-later

#include "CoupledSystem.H"

#include "SecondOrderConvection.H"

namespace Foam
{
namespace collocated
{

namespace
{

// Without the boost the factorisation is unstable where convection dominates
const CycleSettings coupledCycle{2, 1.15, 1.2};

// The outer iteration is non-linear, so a closer solve would be wasted
const scalar wantedReduction = 0.15;
const int maxCycles = 6;
} // namespace

CoupledSystem::CoupledSystem(FlowEquations& equations, const Hierarchy& levels,
                             const FluxFeedback& feedback)
    : flow_(equations.flow()), faces_(flow_.faces), boundary_(equations.boundary()),
      force_(equations.force()), momentum_(equations.momentum()),
      correction_(equations.pressureCorrection()), levels_(levels), feedback_(feedback),
      crossSection_(faces_.crossSections()), weight_(faces_.nCells), residual_(faces_.nCells),
      solution_(faces_.halo.size())
{
    areaScale_ = faces_.average(crossSection_);
}

scalar CoupledSystem::residualSize() const
{
    const scalarField& inflow = correction_.system().residual;
    const auto sizeSqr = [&](const label cell) {
        return magSqr(momentum_.residualAsVelocity(cell)) + sqr(inflow[cell] / crossSection_[cell]);
    };
    return std::sqrt(sumOverRows(faces_.nCells, sizeSqr));
}

Float4 CoupledSystem::scaledResidual(const label cell) const
{
    return toLanes(momentum_.system().residual[cell] * (1 / (diagonalScale_ * velocityScale_)),
                   correction_.system().residual[cell] * (1 / (areaScale_ * velocityScale_)));
}

scalar CoupledSystem::throughBoundary(const label face) const
{
    const bool sealed = boundary_.sealedAt(faces_.owner[face]);
    return boundary_[face].extrapolated && !sealed ? 1 : boundary_[face].open;
}

// U' . grad U. Without it a shear layer moves to its place by only a cell or so an iteration.
void CoupledSystem::addNewtonTerm(const scalar newtonFactor)
{
    const vectorField& U = momentum_.velocities();
    auto& diagonal = multigrid_->matrix().diagonal;
    const auto add = [&](const label cell, const vector& S, const Float4 change)
    {
        for (direction j = 0; j < vector::nComponents; ++j)
        {
            diagonal[cell].column[j] += float(S[j]) * change;
        }
    };
    const scalar factor = newtonFactor / diagonalScale_;
    for (label face = 0; face < faces_.nFaces; ++face)
    {
        const Float4 change =
            toLanes(factor * (U[faces_.neighbour[face]] - U[faces_.owner[face]]), 0);
        const auto w = float(faces_.weight[face]);
        add(faces_.owner[face], faces_.area[face], (1 - w) * change);
        if (face < faces_.nInternal)
        {
            add(faces_.neighbour[face], faces_.area[face], w * change);
        }
    }
}

// With p' = r phi' on or beyond a face, only a share of its flux and of its pressure force is left,
// and the velocity through it meets a drag
void CoupledSystem::addFeedback()
{
    BlockMatrix<SaddleBlock>& matrix = multigrid_->matrix();
    for (const FluxFeedback::Face& resisting : feedback_.faces())
    {
        const label face = resisting.index;
        const bool twoSided = face < faces_.nTwoSided;
        const vector S = cmptMultiply(faces_.solved, faces_.area[face]);
        const vector lost = (1 - resisting.share) / areaScale_ * S;
        const scalar far = 1 - force_.pressureWeight()[face];
        const scalar through = twoSided ? 1 : throughBoundary(face);

        SaddleBlock::Diagonal& diagonal = matrix.diagonal[faces_.owner[face]];
        if (twoSided)
        {
            const Float4 change = toLanes(-far * lost, 0);
            matrix.offDiagonal[levels_.entryOfHalfFace()[2 * face]] += {change, change};
        }
        else
        {
            diagonal.column[3] += toLanes(boundary_[face].pressureFixed * lost, 0);
        }
        const scalar drag = far * resisting.resistance * resisting.share / diagonalScale_;
        for (direction j = 0; j < vector::nComponents; ++j)
        {
            diagonal.column[j] += toLanes(through * drag * S[j] * S, -through * lost[j]);
        }
    }
}

void CoupledSystem::assemble(const CoupledSettings& settings, const scalarField& pseudoTime)
{
    const CorrectionSystem<vector>& A = momentum_.system();
    const scalarField& pressureWeight = force_.pressureWeight();
    const scalarField& velocityWeight = force_.velocityWeight();
    const labelList& entryOf = levels_.entryOfHalfFace();

    diagonalScale_ = faces_.average(momentum_.diagonal());
    const scalar a = 1 / diagonalScale_;
    const scalar s = 1 / areaScale_;
    const scalar l = diagonalScale_ * s * s;

    BlockMatrix<SaddleBlock>& matrix = multigrid_->matrix();
    std::fill(matrix.offDiagonal.begin(), matrix.offDiagonal.end(), SaddleBlock::OffDiagonal{});
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const Float4 S = toLanes(s * faces_.area[face], 0);
        const Float4 last{0, 0, 0, -1};
        const Float4 laplacian = float(l * correction_.coefficient(face)) * last;
        const auto wp = float(pressureWeight[face]);
        const auto wu = float(velocityWeight[face]);
        matrix.offDiagonal[entryOf[2 * face]] += {
            (1 - wp) * S + laplacian, (1 - wu) * S + float(a * A.neighbourCoeffs[2 * face]) * last};
        matrix.offDiagonal[entryOf[2 * face + 1]] +=
            {laplacian - wp * S, float(a * A.neighbourCoeffs[2 * face + 1]) * last - wu * S};
    }

    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        const Float4 d = toLanes(a * (A.rowSum[cell] + pseudoTime[cell] * vector::one),
                                 l * correction_.system().rowSum[cell]);
        matrix.diagonal[cell] = {{Float4{d[0], 0, 0, 0}, Float4{0, d[1], 0, 0},
                                  Float4{0, 0, d[2], 0}, Float4{0, 0, 0, d[3]}}};

        const Float4 toVelocity = toLanes(diagonalScale_ * momentum_.inverseDiagonal(cell),
                                          areaScale_ / crossSection_[cell]);
        weight_[cell] = toVelocity * toVelocity;
    }

    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const vector S = s * cmptMultiply(faces_.solved, faces_.area[face]);
        SaddleBlock::subtract(matrix.diagonal[faces_.owner[face]],
                              {toLanes(boundary_[face].pressureFixed * S, 0),
                               toLanes((1 - throughBoundary(face)) * S, 0)});
    }
    addFeedback();
    if (settings.newtonFactor > 0)
    {
        addNewtonTerm(settings.newtonFactor);
    }
    for (const label cell : momentum_.fixedCells())
    {
        SaddleBlock::subtract(matrix.diagonal[cell],
                              {Float4{}, Float4{0, 0, 0, -float(pinningFactor)}});
    }
}

CoupledSystem::Outcome CoupledSystem::solve(const CoupledSettings& settings,
                                            const scalarField& pseudoTime,
                                            const scalar residualSize, Anderson::Step& step)
{
    const FlushSubnormals flush;
    if (!multigrid_)
    {
        multigrid_.reset(new Multigrid<SaddleBlock>(levels_, coupledCycle));
    }
    assemble(settings, pseudoTime);
    multigrid_->factorise(boundary_.closed());

    velocityScale_ = residualSize + ROOTVSMALL;
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        residual_[cell] = scaledResidual(cell);
    }
    SecondOrderConvection convection;
    if (settings.secondOrder && momentum_.defersUpwindSlope())
    {
        convection = {faces_, flow_.flux(), 1 / diagonalScale_};
    }
    const auto addConvection = [&](const std::vector<Float4>& change, std::vector<Float4>& product)
    { convection.addProduct(change, product); };
    const Outcome outcome = gcr_.solve(*multigrid_, addConvection, weight_, residual_, solution_,
                                       wantedReduction, maxCycles);

    const Float4 unscale =
        toLanes(velocityScale_ * faces_.solved, velocityScale_ * diagonalScale_ / areaScale_);
    for (Float4& x : solution_)
    {
        x *= unscale;
    }
    multigrid_->matrix().exchange(solution_);
    step.cells.assign(solution_.begin(), solution_.begin() + faces_.nCells);
    findFluxChange(step);
    return outcome;
}

void CoupledSystem::release()
{
    multigrid_.reset();
    gcr_ = {};
}

void CoupledSystem::findFluxChange(Anderson::Step& step) const
{
    const scalarField& weight = force_.velocityWeight();
    step.auxiliary.resize(faces_.nFaces);
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const Float4 far = solution_[faces_.neighbour[face]];
        const Float4 drop = solution_[faces_.owner[face]] - far;
        Float4 onFace = far + float(weight[face]) * drop;
        onFace[3] = drop[3];
        step.auxiliary[face] =
            float(laneSum(onFace * toLanes(faces_.area[face], correction_.coefficient(face))));
    }
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const Float4 response =
            toLanes(throughBoundary(face) * faces_.area[face], correction_.coefficient(face));
        step.auxiliary[face] = float(laneSum(solution_[faces_.owner[face]] * response));
    }
    for (const FluxFeedback::Face& resisting : feedback_.faces())
    {
        // The coefficient of p' has its share in it already
        const label face = resisting.index;
        const Float4 own = solution_[faces_.owner[face]];
        const vector velocity =
            face < faces_.nTwoSided ? fromLanes(
                own + float(1 - weight[face]) * (solution_[faces_.neighbour[face]] - own))
                                    : throughBoundary(face) * fromLanes(own);
        step.auxiliary[face] -= float((1 - resisting.share) * (velocity & faces_.area[face]));
    }
}

} // namespace collocated
} // namespace Foam
