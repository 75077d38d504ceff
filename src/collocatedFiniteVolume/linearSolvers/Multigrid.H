// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "DirectSolver.H"
#include "Hierarchy.H"

namespace Foam
{
namespace collocated
{

struct CycleSettings
{
    //- DILU sweeps after each coarse correction
    int nSweeps;
    //- Factor on the diagonal in the smoother's factorisation
    float diagonalBoost;
    //- Factor on the coarse correction, which piecewise-constant transfer makes too small
    float overCorrection;
};

//- A W-cycle of aggregation multigrid, with coarse matrices by summation
//  (Hutchinson and Raithby 1986, Numer. Heat Transfer 9, 511)
template<class Block>
class Multigrid
{
public:
    using Matrix = BlockMatrix<Block>;
    using Vector = typename Block::Vector;
    using Vectors = typename Matrix::Vectors;

    Multigrid(const Hierarchy& hierarchy, const CycleSettings& settings)
        : hierarchy_(hierarchy), settings_(settings), levels_(makeLevels(hierarchy)),
          direct_(levels_.back().matrix),
          gathered_(hierarchy.gathered() ? new Multigrid(*hierarchy.gathered(), settings) : nullptr)
    {
        if (gathered_)
        {
            wholeB_ = wholeX_ = gathered_->matrix().newVectors();
        }
    }

    //- Fill this, then call factorise()
    Matrix& matrix() { return levels_.front().matrix; }

    void factorise(const bool floating)
    {
        for (int l = 1; l < hierarchy_.nLevels(); ++l)
        {
            Matrix& fine = levels_[l - 1].matrix;
            Matrix& coarse = levels_[l].matrix;
            const Hierarchy::Level& map = hierarchy_.level(l);
            const auto addEntry = [&](const label entry)
            { coarse.offDiagonal[map.entryOf[entry]] += fine.offDiagonal[entry]; };
            const auto addRow = [&](const label row)
            {
                fine.graph.forEachEntry(row, addEntry);
                coarse.diagonal[map.rowOf[row]] += fine.diagonal[row];
            };
            coarse.clear();
            fine.factorise(settings_.diagonalBoost, true, addRow);
        }
        if (hierarchy_.gathering())
        {
            factoriseGathered(floating);
            return;
        }
        levels_.back().matrix.factorise(settings_.diagonalBoost, true);
        if (direct_.affordable())
        {
            direct_.factorise(floating);
        }
    }

    //- x ~ A^-1 b
    void precondition(const Vectors& b, Vectors& x) { cycle(0, b, x, true); }

private:
    struct Level
    {
        Matrix matrix;
        Vectors b;
        Vectors x;
    };

    static std::vector<Level> makeLevels(const Hierarchy& hierarchy)
    {
        std::vector<Level> levels;
        for (int l = 0; l < hierarchy.nLevels(); ++l)
        {
            const RowGraph& graph = *hierarchy.level(l).graph;
            const label size = l > 0 ? graph.halo.size() : 0;
            levels.push_back({Matrix(graph), Vectors(size), Vectors(size)});
        }
        return levels;
    }

    void factoriseGathered(const bool floating)
    {
        const Matrix& own = levels_.back().matrix;
        const auto offDiagonal = hierarchy_.gathering()->ofEntries(own.offDiagonal.data());
        Matrix* whole = gathered_ ? &gathered_->matrix() : nullptr;
        if (whole)
        {
            whole->clear();
        }
        hierarchy_.gathering()->gatherRows(own.diagonal.data(),
                                           whole ? whole->diagonal.data() : nullptr);
        if (whole)
        {
            const labelList& entryOf = hierarchy_.gathered()->level(0).entryOf;
            forAll(entryOf, entry)
            {
                whole->offDiagonal[entryOf[entry]] += offDiagonal[entry];
            }
            gathered_->factorise(floating);
        }
    }

    //- Both visits of the W, for one message each way
    void solveGathered(const Vectors& b, Vectors& x)
    {
        hierarchy_.gathering()->gatherRows(b.data(), wholeB_.data());
        if (gathered_)
        {
            gathered_->visitTwice(0, wholeB_, wholeX_);
        }
        hierarchy_.gathering()->scatterRows(wholeX_.data(), x.data());
    }

    void visitTwice(const int l, const Vectors& b, Vectors& x)
    {
        cycle(l, b, x, true);
        if (l + 1 < hierarchy_.nLevels())
        {
            cycle(l, b, x, false);
        }
    }

    void solveCoarsest(const Vectors& b, Vectors& x)
    {
        if (hierarchy_.gathering())
        {
            solveGathered(b, x);
            return;
        }
        if (direct_.affordable())
        {
            direct_.solve(b, x);
            return;
        }
        const int nSweeps = 20;
        levels_.back().matrix.precondition(b, x);
        for (int sweep = 1; sweep < nSweeps; ++sweep)
        {
            levels_.back().matrix.smooth(b, x);
        }
    }

    void cycle(const int l, const Vectors& b, Vectors& x, const bool fromZero)
    {
        const int coarsest = hierarchy_.nLevels() - 1;
        if (l == coarsest)
        {
            solveCoarsest(b, x);
            return;
        }
        const Matrix& matrix = levels_[l].matrix;
        Level& coarse = levels_[l + 1];
        const labelList& rowOf = hierarchy_.level(l + 1).rowOf;

        std::fill(coarse.b.begin(), coarse.b.end(), Vector{});
        if (fromZero)
        {
            forAll(rowOf, row)
            {
                coarse.b[rowOf[row]] += b[row];
            }
        }
        else
        {
            matrix.multiply(x, [&](const label row, const Vector product)
                            { coarse.b[rowOf[row]] += b[row] - product; });
        }

        visitTwice(l + 1, coarse.b, coarse.x);

        const typename Block::Real factor = settings_.overCorrection;
        forAll(rowOf, row)
        {
            x[row] = (fromZero ? Vector{} : x[row]) + factor * coarse.x[rowOf[row]];
        }

        for (int sweep = 0; sweep < settings_.nSweeps; ++sweep)
        {
            matrix.smooth(b, x);
        }
    }

    const Hierarchy& hierarchy_;
    const CycleSettings settings_;
    std::vector<Level> levels_;
    DirectSolver<Block> direct_;

    //- On the master, for the last level
    std::unique_ptr<Multigrid> gathered_;
    Vectors wholeB_;
    Vectors wholeX_;
};

} // namespace collocated
} // namespace Foam
