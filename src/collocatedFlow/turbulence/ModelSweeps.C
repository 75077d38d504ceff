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

} // namespace

ModelSweeps::ModelSweeps(const FaceMesh& faces, const Hierarchy& levels, const Closure& closure,
                         Pairs& x, std::vector<WallCell> walls, const scalarField& flux,
                         const scalar convectionFactor)
    : faces_(faces), graph_(levels.finest()), closure_(closure), x_(x), walls_(std::move(walls)),
      faceCoeffs_(graph_.nEntries() + 1), deferred_(faces.nCells), matrix_(graph_),
      diffusivity_(faces.nSlots), residual_(faces.nCells), work_(faces.halo.size()),
      highest_(faces.nCells)
{
    findFaceCoeffs(levels, flux, convectionFactor);
    for (const WallCell& wall : walls_)
    {
        held_[1].append(wall.cell);
    }
    linearise();
    std::copy(residual_.begin(), residual_.end(), work_.begin());
    addTransport();
}

void ModelSweeps::findFaceCoeffs(const Hierarchy& levels, const scalarField& flux,
                                 const scalar convectionFactor)
{
    // The gradient source acts as diffusion with more of the far side's diffusivity
    const scalar farFactor = 1 + closure_.traits().gradientSourceFactor;
    const labelList& entryOf = levels.entryOfHalfFace();
    const auto add = [&](const label half, const scalar outflow, const scalar farWeight)
    {
        const scalar conductance = faces_.areaByDistance[half / 2];
        const scalar far = min(farFactor * farWeight, scalar(1));
        FaceCoeffs& coeffs = faceCoeffs_[entryOf[half]];
        coeffs.inflow += float(convectionFactor * max(-outflow, scalar(0)));
        coeffs.near += float((1 - far) * conductance);
        coeffs.far += float(far * conductance);
    };
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        add(2 * face, flux[face], 1 - faces_.weight[face]);
        add(2 * face + 1, -flux[face], faces_.weight[face]);
    }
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

        if (restsOnBound(cell, field))
        {
            exact[cell] = 0;
        }
    }

    held_[field].append(equation.fixedCells());
    UIndirectList<scalar>(exact, held_[field]) = 0;
}

void ModelSweeps::linearise()
{
    closure_.linearise(x_, walls_, {residual_, matrix_.diagonal, diffusivity_});
    matrix_.exchange(x_);
    matrix_.exchange(diffusivity_);
}

COLLOCATED_KERNEL void ModelSweeps::addTransport()
{
    const Pair* x = x_.data();
    const Pair* diffusivity = diffusivity_.data();
    const FaceCoeffs* faceCoeffs = faceCoeffs_.data();
    const label* column = graph_.column.cdata();
    Pair* offDiagonal = matrix_.offDiagonal.data();
    for (label row = 0; row < graph_.nRows; ++row)
    {
        const Pair own = x[row];
        const Pair near = diffusivity[row];
        const DeferredSource& deferred = deferred_[row];
        const auto linearised = -deferred.sinkCoeff * own > deferred.gain;
        const Pair loss = deferred.loss + (linearised ? deferred.sinkCoeff : Pair{});
        Pair sum = (linearised ? Pair{} : deferred.gain) - loss * own;
        Pair highest = own;
        graph_.forEachEntry(row,
                            [&](const label entry)
                            {
                                const FaceCoeffs& coeffs = faceCoeffs[entry];
                                const label other = column[entry];
                                const Pair coeff = double(coeffs.inflow)
                                                   + double(coeffs.near) * near
                                                   + double(coeffs.far) * diffusivity[other];
                                sum += coeff * (x[other] - own);
                                highest = x[other] > highest ? x[other] : highest;
                                offDiagonal[entry] = -coeff;
                            });
        residual_[row] += sum;
        matrix_.diagonal[row].own += loss;
        highest_[row] = highest;
    }
}

// An unbounded scheme, or a sink that does not fade, may ask for less than the bound allows
inline bool ModelSweeps::restsOnBound(const label cell, const int field) const
{
    return x_[cell][field] <= max(lowerBound_[field], vanishedShare * highest_[cell][field])
           && residual_[cell][field] < 0;
}

void ModelSweeps::holdCells()
{
    const auto hold = [&](const label cell, const int field)
    {
        graph_.forEachEntry(cell,
                            [&](const label entry) { matrix_.offDiagonal[entry][field] = 0; });
        matrix_.diagonal[cell].own[field] = 1;
        matrix_.diagonal[cell].other[field] = 0;
        residual_[cell][field] = 0;
    };
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        for (const int field : {0, 1})
        {
            if (restsOnBound(cell, field))
            {
                hold(cell, field);
            }
        }
    }
    for (const int field : {0, 1})
    {
        for (const label cell : held_[field])
        {
            hold(cell, field);
        }
    }
}

scalar ModelSweeps::advance()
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
        x_[cell] = capped > lowest ? capped : lowest;
        moved += mag(x_[cell][0] - before[0]);
    }
    return returnReduce(moved, sumOp<scalar>());
}

label ModelSweeps::solve()
{
    scalar largest = 0;
    label steps = 0;
    for (;;)
    {
        holdCells();
        matrix_.factorise(1, true);
        matrix_.precondition(residual_, work_);
        matrix_.smooth(residual_, work_);
        const scalar moved = advance();
        largest = max(largest, moved);
        if (++steps == mostSteps || !(moved > worthwhileStep * largest))
        {
            break;
        }
        linearise();
        addTransport();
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
