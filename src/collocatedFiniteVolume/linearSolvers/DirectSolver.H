// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "BlockMatrix.H"
#include "scalarField.H"

namespace Foam
{
namespace collocated
{

//- Solves a very small system on one rank by dense LU. The matrix is found by applying it to unit
//  vectors, which takes in rotational and AMI couplings alike.
template<class Block>
class DirectSolver
{
public:
    using Matrix = BlockMatrix<Block>;
    using Real = typename Block::Real;

    explicit DirectSolver(const Matrix& matrix)
        : matrix_(matrix), n_(matrix.graph.nRows * Block::width)
    {
    }

    //- A mesh of very many separate parts keeps a row for each
    bool affordable() const { return n_ <= 256; }

    //- `floating`: the pressure is defined only up to a constant. It is the fourth unknown of each
    //  row, or the only one.
    void factorise(const bool floating)
    {
        lu_ = scalarField(n_ * n_, 0.0);
        auto unit = matrix_.newVectors();
        for (label j = 0; j < n_; ++j)
        {
            std::fill(unit.begin(), unit.end(), typename Block::Vector{});
            reinterpret_cast<Real*>(unit.data())[j] = 1;
            matrix_.multiply(unit,
                             [&](const label row, const typename Block::Vector product)
                             {
                                 for (int c = 0; c < Block::width; ++c)
                                 {
                                     at(row * Block::width + c, j) =
                                         reinterpret_cast<const Real*>(&product)[c];
                                 }
                             });
        }
        if (floating)
        {
            const label lastPressure = n_ - Block::width + (Block::width > 3 ? 3 : 0);
            at(lastPressure, lastPressure) *= 2;
        }
        decompose();
    }

    void solve(const typename Matrix::Vectors& b, typename Matrix::Vectors& x)
    {
        work_.resize(n_);
        std::copy_n(reinterpret_cast<const Real*>(b.data()), n_, work_.data());
        for (label j = 0; j < n_; ++j)
        {
            subtractColumn(work_.data(), j, j + 1, n_);
        }
        for (label j = n_ - 1; j >= 0; --j)
        {
            work_[j] *= at(j, j);
            subtractColumn(work_.data(), j, 0, j);
        }
        std::copy_n(work_.cdata(), n_, reinterpret_cast<Real*>(x.data()));
    }

private:
    scalar& at(const label i, const label j) { return lu_[j * n_ + i]; }

    //- y[begin:end] -= y[j] lu[begin:end, j]
    void subtractColumn(scalar* y, const label j, const label begin, const label end)
    {
        const scalar factor = y[j];
        const scalar* column = &at(0, j);
        for (label i = begin; factor != 0 && i < end; ++i)
        {
            y[i] -= factor * column[i];
        }
    }

    //- The matrices are definite, so no pivoting is needed. A pivot that cancels belongs to a
    //  sealed-off part of the domain, whose level is then left alone; OpenFOAM's LU would stop.
    void decompose()
    {
        const scalar cancelled = 100 * std::numeric_limits<Real>::epsilon();
        for (label j = 0; j < n_; ++j)
        {
            const scalar diagonal = at(j, j);
            for (label k = 0; k < j; ++k)
            {
                subtractColumn(&at(0, j), k, k + 1, n_);
            }
            at(j, j) = mag(at(j, j)) > cancelled * mag(diagonal) ? 1 / at(j, j) : 0;
            for (label i = j + 1; i < n_; ++i)
            {
                at(i, j) *= at(j, j);
            }
        }
    }

    const Matrix& matrix_;
    const label n_;
    scalarField lu_;
    scalarField work_;
};

} // namespace collocated
} // namespace Foam
