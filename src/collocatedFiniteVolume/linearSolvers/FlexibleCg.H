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

    //- Starts from the best multiple of `guess`, or from zero if there is none; r is the source on
    //  entry. Stops when finished(iterations, r).
    template<class Finished>
    int solve(Multigrid<ScalarBlock>& multigrid, const scalarField* guess, Vectors& r, Vectors& x,
              Finished finished)
    {
        for (Vectors* work : {&z_, &direction_, &product_})
        {
            work->resize(multigrid.matrix().graph.halo.size());
        }
        std::fill(x.begin(), x.end(), 0);
        energy_ = 0;

        if (guess)
        {
            std::copy(guess->begin(), guess->end(), z_.begin());
            searchAlongZ(multigrid.matrix(), r, x);
        }

        int iterations = 0;
        do
        {
            multigrid.precondition(r, z_);
            ++iterations;
        } while (searchAlongZ(multigrid.matrix(), r, x) && !finished(iterations, r));
        return iterations;
    }

private:
    //- Makes z_ conjugate to the last direction, and moves x along it. False if it has no energy.
    bool searchAlongZ(const BlockMatrix<ScalarBlock>& matrix, Vectors& r, Vectors& x)
    {
        const label n = matrix.graph.nRows;
        const auto dot = [=](const Vectors& a, const Vectors& b)
        { return sumOverRows(n, [&](const label i) { return a[i] * b[i]; }); };

        if (energy_ > 0)
        {
            const double overlap = dot(z_, product_) / energy_;
            for (label i = 0; i < n; ++i)
            {
                z_[i] -= overlap * direction_[i];
            }
        }
        direction_.swap(z_);
        matrix.multiply(direction_,
                        [&](const label i, const double value) { product_[i] = value; });
        energy_ = dot(direction_, product_);
        if (!(energy_ > 0))
        {
            return false;
        }

        const double length = dot(direction_, r) / energy_;
        for (label i = 0; i < n; ++i)
        {
            x[i] += length * direction_[i];
            r[i] -= length * product_[i];
        }
        return true;
    }

    Vectors z_;
    Vectors direction_;
    Vectors product_;
    double energy_ = 0;
};

} // namespace collocated
} // namespace Foam
