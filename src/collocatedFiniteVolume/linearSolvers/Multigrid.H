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
          direct_(levels_.back().matrix)
    {
    }

    //- Fill this, then call factorise()
    Matrix& matrix() { return levels_.front().matrix; }

    void factorise(const bool floating)
    {
        for (int l = 1; l < hierarchy_.nLevels(); ++l)
        {
            const Matrix& fine = levels_[l - 1].matrix;
            Matrix& coarse = levels_[l].matrix;
            const Hierarchy::Level& map = hierarchy_.level(l);
            coarse.clear();
            forAll(map.entryOf, entry)
            {
                coarse.links[map.entryOf[entry]] += fine.links[entry];
            }
            forAll(map.rowOf, row)
            {
                coarse.diagonal[map.rowOf[row]] += fine.diagonal[row];
            }
        }
        for (Level& level : levels_)
        {
            level.matrix.factorise(settings_.diagonalBoost, true);
        }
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

    void solveCoarsest(const Vectors& b, Vectors& x)
    {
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

        cycle(l + 1, coarse.b, coarse.x, true);
        if (l + 1 < coarsest)
        {
            cycle(l + 1, coarse.b, coarse.x, false);
        }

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
};

} // namespace collocated
} // namespace Foam
