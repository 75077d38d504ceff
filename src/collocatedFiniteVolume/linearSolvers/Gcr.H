// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Multigrid.H"
#include "sumOverRows.H"

#include <limits>

namespace Foam
{
namespace collocated
{

struct GcrOutcome
{
    int nIterations;

    //- Final over initial residual
    double reduction;
};

//- Generalised conjugate residuals (Eisenstat, Elman and Schultz 1983), preconditioned by
//  multigrid. Classical Gram-Schmidt needs one reduction an iteration. Only the products A z are
//  made orthogonal, and x follows by back substitution (Jiranek, Rozloznik and Gutknecht 2008).
template<class Block>
class Gcr
{
public:
    using Real = typename Block::Real;
    using Vector = typename Block::Vector;
    using Vectors = std::vector<Vector>;

    //- It minimises sum(weight r^2). r is the source on entry, and is overwritten.
    Gcr(Multigrid<Block>& multigrid, const Vectors& weight, Vectors& r)
        : multigrid_(multigrid), n_(multigrid.matrix().graph.nRows), weight_(weight), r_(r)
    {
    }

    //- Starts from zero
    GcrOutcome solve(Vectors& x, const double wantedReduction, const int maxIterations)
    {
        const auto multiply = [&](Vectors& z, Vectors& Az)
        { multigrid_.matrix().multiply(z, [&](const label i, const Vector sum) { Az[i] = sum; }); };
        return solve(multiply, x, wantedReduction, maxIterations);
    }

    //- For another operator than the multigrid's matrix: multiply(z, Az), with Az zero on entry
    template<class Multiply>
    GcrOutcome solve(Multiply multiply, Vectors& x, const double wantedReduction,
                     const int maxIterations)
    {
        std::fill(x.begin(), x.end(), Vector{});
        double initial = 0;
        GcrOutcome outcome{0, 1};
        while (outcome.nIterations < maxIterations && outcome.reduction > wantedReduction)
        {
            if (!directions_.empty())
            {
                updateResidual(directions_.back());
            }
            if (directions_.size() == restartAfter)
            {
                addDirectionsTo(x);
            }
            Direction next{multigrid_.matrix().newVectors(), Vectors(n_), {}, {}, 0, 0};
            multigrid_.precondition(r_, next.z);
            multiply(next.z, next.Az);

            const double before = findLength(next);
            initial = outcome.nIterations == 0 ? before : initial;
            if (initial == 0)
            {
                return {0, 0};
            }
            ++outcome.nIterations;
            if (!(next.normSqr > 0) || !std::isfinite(next.normSqr))
            {
                break;
            }
            const double remaining = before - next.length * next.length * next.normSqr;
            outcome.reduction = std::sqrt(std::max(remaining, 0.0) / initial);
            directions_.push_back(std::move(next));
        }
        addDirectionsTo(x);
        return outcome;
    }

private:
    static constexpr std::size_t restartAfter = 6;

    struct Direction
    {
        Vectors z;
        Vectors Az;

        //- The multiples of the earlier directions that make Az orthogonal to them: all of them,
        //  and those that are still to be subtracted from Az
        double overlap[restartAfter];
        Real pending[restartAfter];

        //- Of the orthogonal Az, and its multiple in the residual
        double normSqr;
        double length;
    };

    //- Gives the squared norm of the residual
    double findLength(Direction& next)
    {
        const auto k = label(directions_.size());
        std::vector<std::pair<const Vector*, const Vector*>> factors;
        for (const Direction& old : directions_)
        {
            factors.emplace_back(next.Az.data(), old.Az.data());
        }
        factors.emplace_back(next.Az.data(), next.Az.data());
        factors.emplace_back(next.Az.data(), r_.data());
        factors.emplace_back(r_.data(), r_.data());
        const auto term = [&](const label which, const label i)
        { return weight_[i] * factors[which].first[i] * factors[which].second[i]; };

        // Where most of Az cancels, round-off calls for a second pass
        const double cancelled = std::sqrt(std::numeric_limits<Real>::epsilon());
        for (int pass = 0;; ++pass)
        {
            const scalarField dots(sumsOverRows(k + 3, n_, term));
            next.normSqr = dots[k];
            for (label j = 0; j < k; ++j)
            {
                next.pending[j] = Real(dots[j] / directions_[j].normSqr);
                next.overlap[j] += next.pending[j];
                next.normSqr -= next.pending[j] * dots[j];
            }
            if (pass > 0 || !(next.normSqr < cancelled * dots[k]))
            {
                next.length = dots[k + 1] / next.normSqr;
                return dots[k + 2];
            }
            for (label i = 0; i < n_; ++i)
            {
                orthogonalise(next, k, i);
            }
        }
    }

    void orthogonalise(Direction& next, const label nEarlier, const label i) const
    {
        Vector Az = next.Az[i];
        for (label j = 0; j < nEarlier; ++j)
        {
            Az -= next.pending[j] * directions_[j].Az[i];
        }
        next.Az[i] = Az;
    }

    //- Not needed after the last iteration
    void updateResidual(Direction& last)
    {
        const auto nEarlier = label(directions_.size()) - 1;
        const auto length = Real(last.length);
        for (label i = 0; i < n_; ++i)
        {
            orthogonalise(last, nEarlier, i);
            r_[i] -= length * last.Az[i];
        }
    }

    void addDirectionsTo(Vectors& x)
    {
        for (; !directions_.empty(); directions_.pop_back())
        {
            const Direction& last = directions_.back();
            for (std::size_t j = 0; j + 1 < directions_.size(); ++j)
            {
                directions_[j].length -= last.overlap[j] * last.length;
            }
            const auto length = Real(last.length);
            for (label i = 0; i < n_; ++i)
            {
                x[i] += length * last.z[i];
            }
        }
    }

    Multigrid<Block>& multigrid_;
    const label n_;
    const Vectors& weight_;
    Vectors& r_;
    std::vector<Direction> directions_;
};

} // namespace collocated
} // namespace Foam
