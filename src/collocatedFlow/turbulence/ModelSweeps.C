// SPDX-License-Identifier: GPL-3.0-or-later

#include "ModelSweeps.H"

namespace Foam
{
namespace collocated
{

namespace
{

const label mostSteps = 8;

//- Of the largest step so far, the least after which another is taken
const scalar worthwhileStep = 0.3;

//- The most that a step may multiply or divide a field by
const double largestFactor = 3;

//- Below this share of its neighbours, a value has as good as vanished
const scalar vanishedShare = 1e-6;

unsigned char bitOf(const int field)
{
    return field == 0 ? 1 : 2;
}

} // namespace

ModelSweeps::ModelSweeps(const FaceMesh& faces, const Hierarchy& levels, const Closure& closure,
                         Pairs& x, std::vector<WallCell> walls, const scalarField& flux,
                         const scalar convectionFactor)
    : faces_(faces), graph_(levels.finest()), closure_(closure), x_(x), walls_(std::move(walls)),
      faceCoeffs_(graph_.nEntries() + 1), deferred_(faces.nCells), held_(faces.nCells),
      matrix_(graph_), diffusivity_(faces.nSlots), residual_(faces.nCells),
      work_(faces.halo.size()), highest_(faces.nCells)
{
    findFaceCoeffs(levels, flux, convectionFactor);
    for (const WallCell& wall : walls_)
    {
        held_[wall.cell] |= bitOf(1);
    }
    linearise();
    std::copy(residual_.begin(), residual_.end(), work_.begin());
    addTransportToAll();
}

void ModelSweeps::findFaceCoeffs(const Hierarchy& levels, const scalarField& flux,
                                 const scalar convectionFactor)
{
    // The gradient source acts as diffusion with more of the far side's diffusivity
    const scalar farFactor = 1 + closure_.traits().gradientSourceFactor;
    const auto coeffsOf = [&](const label face)
    {
        const scalar conductance = faces_.areaByDistance[face];
        const auto inRow = [&](const scalar outflow, const scalar farWeight)
        {
            const scalar far = min(farFactor * farWeight, scalar(1));
            return FaceCoeffs{float(0.5 * convectionFactor * (mag(outflow) - outflow)),
                              float((1 - far) * conductance), float(far * conductance)};
        };
        return std::make_pair(inRow(flux[face], 1 - faces_.weight[face]),
                              inRow(-flux[face], faces_.weight[face]));
    };
    levels.setEntries(faceCoeffs_, coeffsOf);
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        deferred_[faces_.owner[face]].loss += (convectionFactor - 1) * max(-flux[face], scalar(0));
    }
}

scalarField ModelSweeps::diffusivity(const int field) const
{
    scalarField result(faces_.nSlots);
    forAll(result, slot)
    {
        result[slot] = diffusivity_[slot][field];
    }
    return result;
}

void ModelSweeps::adopt(const int field, Transport<scalar>& equation, const scalar lowerBound)
{
    lowerBound_[field] = lowerBound;
    for (const label cell : equation.fixedCells())
    {
        held_[cell] |= bitOf(field);
    }
    scalarField& exact = equation.residual();
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        const scalar x = x_[cell][field];
        const scalar loss = equation.system().rowSum[cell];
        exact[cell] += work_[cell][field];
        const scalar gain = exact[cell] - residual_[cell][field] + loss * x;

        DeferredSource& deferred = deferred_[cell];
        deferred.gain[field] = gain;
        deferred.loss[field] += loss;
        deferred.sinkCoeff[field] = max(-gain, scalar(0)) / (0.5 * x + ROOTVSMALL);

        residual_[cell][field] = exact[cell];
        equation.addToDiagonal(cell, matrix_.diagonal[cell].own[field]);
        matrix_.diagonal[cell].own[field] += loss;

        if (isHeld(cell, field))
        {
            exact[cell] = 0;
        }
    }
}

void ModelSweeps::linearise()
{
    closure_.linearise(x_, walls_, {residual_, matrix_.diagonal, diffusivity_});
    matrix_.exchange(x_);
    matrix_.exchange(diffusivity_);
}

inline void ModelSweeps::addTransport(const label row)
{
    const Pair* x = x_.data();
    const Pair own = x[row];
    const Pair near = diffusivity_[row];
    const DeferredSource& deferred = deferred_[row];
    const auto linearised = -deferred.sinkCoeff * own > deferred.gain;
    const Pair loss = deferred.loss + (linearised ? deferred.sinkCoeff : Pair{});
    Pair sum = (linearised ? Pair{} : deferred.gain) - loss * own;
    Pair highest = own;
    const auto addEntry = [&](const label entry)
    {
        const label ahead = graph_.columnAhead(entry);
        prefetch(x + ahead, diffusivity_.data() + ahead);

        const FaceCoeffs& coeffs = faceCoeffs_[entry];
        const label other = graph_.column[entry];
        const Pair coeff = double(coeffs.inflow) + double(coeffs.near) * near
                           + double(coeffs.far) * diffusivity_[other];
        sum += coeff * (x[other] - own);
        highest = x[other] > highest ? x[other] : highest;
        matrix_.offDiagonal[entry] = narrowed(-coeff);
    };
    graph_.forEachEntry(row, addEntry);
    residual_[row] += sum;
    matrix_.diagonal[row].own += loss;
    highest_[row] = highest;
}

COLLOCATED_KERNEL void ModelSweeps::addTransportToAll()
{
    for (label row = 0; row < graph_.nRows; ++row)
    {
        addTransport(row);
    }
}

// An unbounded scheme, or a sink that does not fade, may ask for less than the bound allows
inline bool ModelSweeps::isHeld(const label cell, const int field) const
{
    const bool restsOnBound =
        x_[cell][field] <= max(lowerBound_[field], vanishedShare * highest_[cell][field])
        && residual_[cell][field] < 0;
    return restsOnBound || (held_[cell] & bitOf(field)) != 0;
}

inline void ModelSweeps::fixIfHeld(const label cell)
{
    for (const int field : {0, 1})
    {
        if (isHeld(cell, field))
        {
            graph_.forEachEntry(cell,
                                [&](const label entry) { matrix_.offDiagonal[entry][field] = 0; });
            matrix_.diagonal[cell].own[field] = 1;
            matrix_.diagonal[cell].other[field] = 0;
            residual_[cell][field] = 0;
        }
    }
}

void ModelSweeps::solveLinearised(const bool first)
{
    const auto setRow = [&](const label row)
    {
        if (!first)
        {
            addTransport(row);
        }
        fixIfHeld(row);
    };
    matrix_.factoriseAndPrecondition(setRow, residual_, work_);
    matrix_.smooth(residual_, work_);
}

scalar ModelSweeps::advance(const scalar relaxation)
{
    scalar moved = 0;
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        const Pair before = x_[cell];
        const Pair proposed = before + work_[cell];
        // Where there is nothing to multiply, a field starts as its source bids
        const Pair highest = highest_[cell] > 0 ? largestFactor * highest_[cell] : proposed;
        const Pair fallen = before * (1 / largestFactor);
        const Pair lowest = fallen > lowerBound_ ? fallen : lowerBound_;
        const Pair capped = proposed > highest ? highest : proposed;
        x_[cell] = relaxation * (capped > lowest ? capped : lowest) + (1 - relaxation) * before;
        moved += mag(x_[cell][0] - before[0]);
    }
    return returnReduce(moved, sumOp<scalar>());
}

label ModelSweeps::solve(const scalar relaxation)
{
    scalar largest = 0;
    label steps = 0;
    for (;;)
    {
        solveLinearised(steps == 0);
        const scalar moved = advance(relaxation);
        largest = max(largest, moved);
        if (++steps == mostSteps || !(moved > worthwhileStep * largest))
        {
            break;
        }
        linearise();
    }
    for (const WallCell& wall : walls_)
    {
        x_[wall.cell][1] = wall.scale * std::pow(x_[wall.cell][0] / wall.k, wall.scaleExponent);
    }
    return steps;
}

Pair ModelSweeps::lastResidual() const
{
    vector2D sum(Zero);
    for (const Pair residual : residual_)
    {
        sum += vector2D(mag(residual[0]), mag(residual[1]));
    }
    reduce(sum, sumOp<vector2D>());
    return Pair{sum[0], sum[1]};
}

} // namespace collocated
} // namespace Foam
