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

// One iteration may be all that a time step takes, and the smooth part of its error in mass hardly
// shows in the residual
const scalar wantedReductionInTime = 0.02;
} // namespace

CoupledSystem::CoupledSystem(FlowEquations& equations, const Hierarchy& levels,
                             const FluxFeedback& feedback, const TemperatureCoupling* temperature)
    : flow_(equations.flow()), faces_(flow_.faces), boundary_(equations.boundary()),
      force_(equations.force()), momentum_(equations.momentum()),
      correction_(equations.pressureCorrection()), levels_(levels), feedback_(feedback),
      temperature_(temperature), crossSection_(faces_.crossSections())
{
    areaScale_ = faces_.average(crossSection_);
}

scalar CoupledSystem::residualSize() const
{
    const scalarField& inflow = correction_.system().residual;
    const auto sizeSqr = [&](const label cell)
    {
        return magSqr(momentum_.residualAsVelocity(cell)) + sqr(inflow[cell] / crossSection_[cell])
               + (temperature_ ? sqr(temperature_->residualAsVelocity(cell)) : 0);
    };
    return std::sqrt(sumOverRows(faces_.nCells, sizeSqr));
}

scalar CoupledSystem::throughBoundary(const label face) const
{
    const bool sealed = boundary_.sealedAt(faces_.owner[face]);
    return boundary_[face].extrapolated && !sealed ? 1 : boundary_[face].open;
}

// U' . grad U. Without it a shear layer moves to its place by only a cell or so an iteration.
template<class Diagonal>
void CoupledSystem::addNewtonTerm(Buffer<Diagonal>& diagonal, const scalar newtonFactor) const
{
    const vectorField& U = momentum_.velocities();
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
template<class Block>
void CoupledSystem::addFeedback(BlockMatrix<Block>& matrix) const
{
    for (const FluxFeedback::Face& resisting : feedback_.faces())
    {
        const label face = resisting.index;
        const bool twoSided = face < faces_.nTwoSided;
        const vector S = cmptMultiply(faces_.solved, faces_.area[face]);
        const vector lost = (1 - resisting.share) / areaScale_ * S;
        const scalar far = 1 - force_.pressureWeight()[face];
        const scalar through = twoSided ? 1 : throughBoundary(face);

        SaddleDiagonal& diagonal = matrix.diagonal[faces_.owner[face]];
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

template<class Vector>
scalar CoupledSystem::fluxChange(const FluxFeedback::Face& resisting,
                                 const std::vector<Vector>& change,
                                 const scalar pressureScale) const
{
    const label face = resisting.index;
    const bool twoSided = face < faces_.nTwoSided;
    const Float4 own = saddlePart(change[faces_.owner[face]]);
    const Float4 drop = twoSided ? own - saddlePart(change[faces_.neighbour[face]]) : own;
    const vector velocity = twoSided
                                ? fromLanes(own - float(1 - force_.velocityWeight()[face]) * drop)
                                : throughBoundary(face) * fromLanes(own);
    // Coupled::anticipateFeedback has multiplied the coefficient of p' by the share already
    return resisting.share * (velocity & faces_.area[face])
           + correction_.coefficient(face) * pressureScale * drop[3];
}

// It joins every face of a patch to every other, so the multigrid's matrix goes without
template<class Vector>
void CoupledSystem::addCommonFeedback(const std::vector<Vector>& change,
                                      std::vector<Vector>& product) const
{
    const auto changeOf = [&](const FluxFeedback::Face& resisting)
    { return fluxChange(resisting, change, diagonalScale_ / areaScale_); };
    const auto add = [&](const FluxFeedback::Face& resisting, const scalar pressure)
    {
        const label face = resisting.index;
        const scalar onFace = (1 - force_.pressureWeight()[face]) * resisting.share * pressure;
        const Float4 added =
            toLanes(onFace / diagonalScale_ * cmptMultiply(faces_.solved, faces_.area[face]),
                    -resisting.conductance * pressure / areaScale_);
        product[faces_.owner[face]] += withBorder<Vector>(added, 0);
    };
    feedback_.findCommonPressure(changeOf, add);
}

template<class Block>
void CoupledSystem::assemble(BlockMatrix<Block>& matrix, const scalarField& pseudoTime) const
{
    using Coeff = typename Block::OffDiagonal;
    const CorrectionSystem<vector>& A = momentum_.system();
    const scalarField& pressureWeight = force_.pressureWeight();
    const scalarField& velocityWeight = force_.velocityWeight();
    const scalar a = 1 / diagonalScale_;
    const scalar s = 1 / areaScale_;
    const scalar l = diagonalScale_ * s * s;

    const auto coeffsOf = [&](const label face)
    {
        const Float4 S = toLanes(s * faces_.area[face], 0);
        const Float4 last{0, 0, 0, -1};
        const Float4 laplacian = float(l * correction_.coefficient(face)) * last;
        const Float4 ofOwner = float(a * A.neighbourCoeffs[2 * face]) * last;
        const Float4 ofNeighbour = float(a * A.neighbourCoeffs[2 * face + 1]) * last;
        const auto wp = float(pressureWeight[face]);
        const auto wu = float(velocityWeight[face]);
        return std::make_pair(Coeff((1 - wp) * S + laplacian, (1 - wu) * S + ofOwner),
                              Coeff(laplacian - wp * S, ofNeighbour - wu * S));
    };
    levels_.setEntries(matrix.offDiagonal, coeffsOf);

    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        const Float4 d = toLanes(a * (A.rowSum[cell] + pseudoTime[cell] * vector::one),
                                 l * correction_.system().rowSum[cell]);
        static_cast<SaddleDiagonal&>(matrix.diagonal[cell]) = {
            {Float4{d[0], 0, 0, 0}, Float4{0, d[1], 0, 0}, Float4{0, 0, d[2], 0},
             Float4{0, 0, 0, d[3]}}};
    }
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const vector S = s * cmptMultiply(faces_.solved, faces_.area[face]);
        SaddleBlock<SaddleCoeff>::subtract(
            matrix.diagonal[faces_.owner[face]],
            SaddleCoeff(toLanes(boundary_[face].pressureFixed * S, 0),
                        toLanes((1 - throughBoundary(face)) * S, 0)));
    }
    addFeedback(matrix);
    addTemperature(matrix, pseudoTime);
    for (const label cell : momentum_.fixedCells())
    {
        SaddleBlock<SaddleCoeff>::subtract(
            matrix.diagonal[cell], SaddleCoeff(Float4{}, Float4{0, 0, 0, -float(pinningFactor)}));
    }
}

template<class Block>
CoupledSystem::Outcome CoupledSystem::solveWith(const CoupledSettings& settings,
                                                const scalarField& pseudoTime,
                                                const scalar residualSize, Anderson::Step& step)
{
    using Vector = typename Block::Vector;
    diagonalScale_ = faces_.average(momentum_.diagonal());
    Multigrid<Block> multigrid(levels_, coupledCycle);
    BlockMatrix<Block>& matrix = multigrid.matrix();
    assemble(matrix, pseudoTime);
    if (settings.newtonFactor > 0)
    {
        addNewtonTerm(matrix.diagonal, settings.newtonFactor);
    }
    multigrid.factorise(boundary_.closed());

    const scalar velocityScale = residualSize + ROOTVSMALL;
    const scalar ofForce = 1 / (diagonalScale_ * velocityScale);
    const scalar ofInflow = 1 / (areaScale_ * velocityScale);
    std::vector<Vector> residual;
    std::vector<Vector> weight;
    residual.reserve(faces_.nCells);
    weight.reserve(faces_.nCells);
    const Transport<scalar>* heat = temperature_ ? &temperature_->equation() : nullptr;
    const scalar ofHeat = heat ? ofForce / temperature_->unit() : 0;
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        residual.push_back(
            withBorder<Vector>(toLanes(ofForce * momentum_.system().residual[cell],
                                       ofInflow * correction_.system().residual[cell]),
                               heat ? ofHeat * heat->system().residual[cell] : 0));
        const auto toVelocity =
            withBorder<Vector>(toLanes(diagonalScale_ * momentum_.inverseDiagonal(cell),
                                       areaScale_ / crossSection_[cell]),
                               heat ? diagonalScale_ / heat->diagonal()[cell] : 0);
        weight.push_back(toVelocity * toVelocity);
    }

    const bool velocityDefers = momentum_.defersUpwindSlope();
    const bool heatDefers = heat && heat->defersUpwindSlope();
    const auto deferringLanes =
        withBorder<Vector>(toLanes(scalar(velocityDefers) * faces_.solved, 0), heatDefers);
    std::unique_ptr<SecondOrderConvection> convection;
    if (settings.secondOrder && (velocityDefers || heatDefers))
    {
        convection.reset(
            new SecondOrderConvection(faces_, flow_.flux(), areaScale_ / diagonalScale_));
    }
    const auto multiply = [&](std::vector<Vector>& change, std::vector<Vector>& product)
    {
        if (convection)
        {
            convection->addProductWith(matrix, deferringLanes, change, product);
        }
        else
        {
            matrix.multiply(change, [&](const label row, const Vector sum) { product[row] = sum; });
        }
        addCommonFeedback(change, product);
    };
    const scalar reduction = flow_.plan.flowMarches() ? wantedReductionInTime : wantedReduction;
    std::vector<Vector> solution = matrix.newVectors();
    const Outcome outcome =
        Gcr<Block>(multigrid, weight, residual).solve(multiply, solution, reduction, maxCycles);

    const auto unscale = withBorder<Vector>(
        toLanes(velocityScale * faces_.solved, velocityScale * diagonalScale_ / areaScale_),
        velocityScale);
    for (Vector& x : solution)
    {
        x = x * unscale;
    }
    matrix.exchange(solution);
    makeStep(solution, step);
    return outcome;
}

CoupledSystem::Outcome CoupledSystem::solve(const CoupledSettings& settings,
                                            const scalarField& pseudoTime,
                                            const scalar residualSize, Anderson::Step& step)
{
    using Symmetric = SymmetricSaddleCoeff;
    const bool symmetric = !force_.weightsDiffer();
    const auto solveBlocks =
        temperature_ ? (symmetric ? &CoupledSystem::solveWith<BorderedBlock<Symmetric>>
                                  : &CoupledSystem::solveWith<BorderedBlock<SaddleCoeff>>)
                     : (symmetric ? &CoupledSystem::solveWith<SaddleBlock<Symmetric>>
                                  : &CoupledSystem::solveWith<SaddleBlock<SaddleCoeff>>);
    const FlushSubnormals flush;
    step.flow = std::vector<Float4>();
    const Outcome outcome = (this->*solveBlocks)(settings, pseudoTime, residualSize, step);
    if (temperature_)
    {
        // A remedy that cuts the CFL number is meant to damp the flow, and must not slow down the
        // mean of T. So its cut is taken out of the pseudo-time term here.
        temperature_->balanceHeat(step, scalarField(settings.cflCut * pseudoTime));
    }
    return outcome;
}

void CoupledSystem::makeStep(std::vector<Float4>& solution, Anderson::Step& step) const
{
    step.flow.swap(solution);
    findFluxChange(step);
    step.flow.resize(faces_.nCells);
}

void CoupledSystem::makeStep(const std::vector<BorderedVector>& solution,
                             Anderson::Step& step) const
{
    std::vector<Float4> ofFlow(solution.size());
    std::vector<float> ofTemperature(solution.size());
    for (std::size_t slot = 0; slot < solution.size(); ++slot)
    {
        ofFlow[slot] = solution[slot].saddle;
        ofTemperature[slot] = solution[slot].t;
    }
    makeStep(ofFlow, step);
    temperature_->contributeTo(step, ofTemperature);
}

void CoupledSystem::findFluxChange(Anderson::Step& step) const
{
    const std::vector<Float4>& solution = step.flow;
    const scalarField& weight = force_.velocityWeight();
    step.flux.resize(faces_.nFaces);
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const Float4 far = solution[faces_.neighbour[face]];
        const Float4 drop = solution[faces_.owner[face]] - far;
        Float4 onFace = far + float(weight[face]) * drop;
        onFace[3] = drop[3];
        step.flux[face] =
            float(laneSum(onFace * toLanes(faces_.area[face], correction_.coefficient(face))));
    }
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const Float4 response =
            toLanes(throughBoundary(face) * faces_.area[face], correction_.coefficient(face));
        step.flux[face] = float(laneSum(solution[faces_.owner[face]] * response));
    }
    // Replaced afterwards, since they are few and the loops above then need no branch
    for (const FluxFeedback::Face& resisting : feedback_.faces())
    {
        step.flux[resisting.index] = float(fluxChange(resisting, solution, 1));
    }
    feedback_.findCommonPressure(
        [&](const FluxFeedback::Face& resisting) { return step.flux[resisting.index]; },
        [&](const FluxFeedback::Face& resisting, const scalar pressure)
        { step.flux[resisting.index] -= float(resisting.conductance * pressure); });
}

} // namespace collocated
} // namespace Foam
