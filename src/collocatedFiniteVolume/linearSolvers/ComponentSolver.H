// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "BlockMatrix.H"
#include "sumOverRows.H"

namespace Foam
{
namespace collocated
{

//- Solves for all components of a vector in the same sweeps.
//  Both methods start from zero, take the source in r, and stop when finished(iterations, r).
class ComponentSolver
{
public:
    using Matrix = BlockMatrix<ComponentBlock>;
    using Vectors = Matrix::Vectors;

    explicit ComponentSolver(const RowGraph& graph) : matrix(graph), work_(matrix.newVectors()) {}

    Matrix matrix;

    //- Repeated sweeps of the matrix's smoother
    template<class Finished>
    int sweep(Vectors& r, Vectors& x, Finished finished)
    {
        std::fill(x.begin(), x.end(), Float4{});
        int iterations = 0;
        do
        {
            matrix.precondition(r, work_);
            matrix.multiply(work_,
                            [&](const label i, const Float4 product)
                            {
                                x[i] += work_[i];
                                r[i] -= product;
                            });
        } while (!finished(++iterations, r));
        return iterations;
    }

    //- Stabilised bi-conjugate gradients (van der Vorst 1992), preconditioned by that smoother
    template<class Finished>
    int biCgStab(Vectors& r, Vectors& x, Finished finished)
    {
        const label n = matrix.graph.nRows;
        const auto dot = [=](const Vectors& a, const Vectors& b)
        { return sumOverRows(n, [&](const label i) { return a[i] * b[i]; }); };
        const auto applyBoth = [&](const Vectors& in, Vectors& out)
        {
            out.resize(n);
            matrix.precondition(in, work_);
            matrix.multiply(work_, [&](const label i, const Float4 product) { out[i] = product; });
        };
        const auto advance = [&](const double length, const Vectors& product)
        {
            if (!std::isfinite(length) || length == 0)
            {
                return false;
            }
            for (label i = 0; i < n; ++i)
            {
                x[i] += float(length) * work_[i];
                r[i] -= float(length) * product[i];
            }
            return true;
        };

        std::fill(x.begin(), x.end(), Float4{});
        shadow_ = r;
        direction_ = r;
        double rho = dot(shadow_, r);
        for (int iterations = 1;; ++iterations)
        {
            applyBoth(direction_, v_);
            const double alpha = rho / dot(shadow_, v_);
            if (!advance(alpha, v_) || finished(iterations, r))
            {
                return iterations;
            }
            applyBoth(r, t_);
            const double omega = dot(t_, r) / dot(t_, t_);
            if (!advance(omega, t_) || finished(iterations, r))
            {
                return iterations;
            }
            const double previousRho = rho;
            rho = dot(shadow_, r);
            const auto beta = float(rho / previousRho * alpha / omega);
            for (label i = 0; i < n; ++i)
            {
                direction_[i] = r[i] + beta * (direction_[i] - float(omega) * v_[i]);
            }
        }
    }

private:
    Vectors work_;
    Vectors shadow_;
    Vectors direction_;
    Vectors v_;
    Vectors t_;
};

} // namespace collocated
} // namespace Foam
