// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Multigrid.H"
#include "sumOverRows.H"

namespace Foam
{
namespace collocated
{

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
