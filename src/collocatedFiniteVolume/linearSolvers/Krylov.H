// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Multigrid.H"

namespace Foam
{
namespace collocated
{

//- Sum of term(row) over the rows of all ranks. Short partial sums keep floats accurate.
template<class Term>
double sumOverRows(const label nRows, Term term)
{
    const label run = 128;
    double total = 0;
    for (label begin = 0; begin < nRows; begin += run)
    {
        decltype(term(0)) partial{};
        for (label row = begin, end = std::min(begin + run, nRows); row < end; ++row)
        {
            partial += term(row);
        }
        total += laneSum(partial);
    }
    return returnReduce(total, sumOp<double>());
}

//- Generalised conjugate residuals (Eisenstat, Elman and Schultz 1983), preconditioned by multigrid
template<class Block>
class Gcr
{
public:
    using Real = typename Block::Real;
    using Vector = typename Block::Vector;
    using Vectors = std::vector<Vector>;

    struct Outcome
    {
        int nIterations;
        //- Final over initial residual
        double reduction;
    };

    //- Minimises sum(weight r^2) over x, starting from zero. r is the source on entry.
    Outcome solve(Multigrid<Block>& multigrid, const Vectors& weight, Vectors& r, Vectors& x,
                  const double wantedReduction, const int maxIterations)
    {
        return solve(
            multigrid, [](const Vectors&, Vectors&) {}, weight, r, x, wantedReduction,
            maxIterations);
    }

    //- The same for an operator that is more than the matrix: addMore(z, Az) adds the rest
    template<class AddMore>
    Outcome solve(Multigrid<Block>& multigrid, AddMore addMore, const Vectors& weight, Vectors& r,
                  Vectors& x, const double wantedReduction, const int maxIterations)
    {
        const auto& matrix = multigrid.matrix();
        const label n = matrix.graph.nRows;
        const auto dot = [&](const Vectors& a, const Vectors& b)
        { return sumOverRows(n, [&](const label i) { return weight[i] * a[i] * b[i]; }); };

        std::fill(x.begin(), x.end(), Vector{});
        const double initial = dot(r, r);
        Outcome outcome{0, initial == 0 ? 0.0 : 1.0};
        while (outcome.nIterations < maxIterations && outcome.reduction > wantedReduction)
        {
            const std::size_t k = outcome.nIterations++ % restartAfter;
            if (k == directions_.size())
            {
                directions_.push_back({matrix.newVectors(), Vectors(n), 0});
            }
            Direction& next = directions_[k];
            multigrid.precondition(r, next.z);
            matrix.multiply(next.z,
                            [&](const label i, const Vector product) { next.Az[i] = product; });
            addMore(next.z, next.Az);

            for (std::size_t j = 0; j < k; ++j)
            {
                const Direction& old = directions_[j];
                const auto overlap = Real(dot(next.Az, old.Az) / old.normSqr);
                for (label i = 0; i < n; ++i)
                {
                    next.z[i] -= overlap * old.z[i];
                    next.Az[i] -= overlap * old.Az[i];
                }
            }
            next.normSqr = dot(next.Az, next.Az);
            if (!(next.normSqr > 0) || !std::isfinite(next.normSqr))
            {
                break;
            }

            const auto length = Real(dot(next.Az, r) / next.normSqr);
            const double remaining = sumOverRows(n,
                                                 [&](const label i)
                                                 {
                                                     x[i] += length * next.z[i];
                                                     r[i] -= length * next.Az[i];
                                                     return weight[i] * r[i] * r[i];
                                                 });
            outcome.reduction = std::sqrt(remaining / initial);
        }
        return outcome;
    }

private:
    static constexpr int restartAfter = 6;

    struct Direction
    {
        Vectors z;
        Vectors Az;
        double normSqr;
    };

    std::vector<Direction> directions_;
};

//- Flexible conjugate gradients (Notay 2000) for a symmetric matrix, preconditioned by multigrid
class FlexibleCg
{
public:
    using Vectors = std::vector<double>;

    //- Starts from zero; r is the source on entry. Stops when finished(iterations, r).
    template<class Finished>
    int solve(Multigrid<ScalarBlock>& multigrid, Vectors& r, Vectors& x, Finished finished)
    {
        const auto& matrix = multigrid.matrix();
        const label n = matrix.graph.nRows;
        const auto dot = [=](const Vectors& a, const Vectors& b)
        { return sumOverRows(n, [&](const label i) { return a[i] * b[i]; }); };
        for (Vectors* work : {&z_, &direction_, &product_})
        {
            work->resize(matrix.graph.halo.size());
        }

        std::fill(x.begin(), x.end(), 0);
        double energy = 0;
        int iterations = 0;
        do
        {
            multigrid.precondition(r, z_);
            if (iterations++ > 0)
            {
                const double overlap = dot(z_, product_) / energy;
                for (label i = 0; i < n; ++i)
                {
                    z_[i] -= overlap * direction_[i];
                }
            }
            direction_.swap(z_);
            matrix.multiply(direction_,
                            [&](const label i, const double value) { product_[i] = value; });
            energy = dot(direction_, product_);
            if (!(energy > 0))
            {
                break;
            }
            const double length = dot(direction_, r) / energy;
            for (label i = 0; i < n; ++i)
            {
                x[i] += length * direction_[i];
                r[i] -= length * product_[i];
            }
        } while (!finished(iterations, r));
        return iterations;
    }

private:
    Vectors z_;
    Vectors direction_;
    Vectors product_;
};

} // namespace collocated
} // namespace Foam
