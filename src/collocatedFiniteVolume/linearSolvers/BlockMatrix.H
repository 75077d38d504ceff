// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Buffer.H"
#include "LineInterfaces.H"
#include "processorTuning.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

//- A sparse matrix of blocks with its diagonal incomplete LU (DILU) smoother.
//  It is given by off-diagonals and row sums: (A x)_i = rowSum_i x_i + sum_j A_ij (x_j - x_i).
//  Row sums add up on a coarse level without the cancellation that diagonals suffer.
template<class Block>
class BlockMatrix
{
public:
    using Real = typename Block::Real;
    using Vector = typename Block::Vector;
    using OffDiagonal = typename Block::OffDiagonal;
    using Diagonal = typename Block::Diagonal;
    using Vectors = std::vector<Vector>;

    //- The coefficients are not initialised
    explicit BlockMatrix(const RowGraph& graph)
        : graph(graph), offDiagonal(graph.nEntries() + 1), diagonal(graph.nRows),
          pivots_(graph.nRows), interfaces_(graph.cuts)
    {
    }

    const RowGraph& graph;
    Buffer<OffDiagonal> offDiagonal;

    //- The caller stores row sums here; factorise() turns them into diagonals
    Buffer<Diagonal> diagonal;

    void setRowSums(const UList<scalar>& rowSums)
    {
        std::copy_n(rowSums.cdata(), graph.nRows, diagonal.data());
    }

    void clear()
    {
        std::fill(offDiagonal.begin(), offDiagonal.end(), OffDiagonal{});
        std::fill(diagonal.begin(), diagonal.end(), Diagonal{});
    }

    //- Zeros for every cell and ghost
    Vectors newVectors() const { return Vectors(graph.halo.size()); }

    //- The smoother sees the diagonal times `boost`. Without `eliminate` it is symmetric
    //  Gauss-Seidel.
    void factorise(const Real boost, const bool eliminate)
    {
        factorise(boost, eliminate, [](label) {});
    }

    //- visit(row) sees each row just before, with its row sum. That spares a pass over the matrix.
    template<class Visit>
    COLLOCATED_KERNEL void factorise(const Real boost, const bool eliminate, Visit visit)
    {
        for (const label row : graph.order)
        {
            visit(row);
            factoriseRow(row, boost, eliminate);
        }
        joinLines(boost, eliminate);
    }

    //- factorise() with no boost, and precondition(). setRow(row) may fill in the row and its b.
    template<class SetRow>
    COLLOCATED_KERNEL void factoriseAndPrecondition(SetRow setRow, const Vectors& b, Vectors& x)
    {
        const Rows rows(*this);
        Vector* result = x.data();
        for (const label row : graph.order)
        {
            setRow(row);
            factoriseRow(row, 1, true);
            result[row] = Block::times(rows.pivots[row], b[row] - rows.lower(row, result));
        }
        joinLines(1, true);
        substituteBackwards(x);
    }

    //- Calls use(row, (A x)_row) for every row
    template<class Use>
    COLLOCATED_KERNEL void multiply(Vectors& x, Use use) const
    {
        exchange(x);
        const Rows rows(*this);
        const Vector* values = x.data();
        for (label row = 0; row < graph.nRows; ++row)
        {
            use(row, rows.whole(row, values));
        }
    }

    //- x = M^-1 b, with M = (P + L) P^-1 (P + U) and P the pivots
    COLLOCATED_KERNEL void precondition(const Vectors& b, Vectors& x) const
    {
        const Rows rows(*this);
        Vector* result = x.data();
        for (const label row : sweepOrder())
        {
            result[row] = Block::times(rows.pivots[row], b[row] - rows.lower(row, result));
        }
        substituteBackwards(x);
    }

    //- x += M^-1 (b - A x). Updating x in the forward pass spares forming the residual.
    COLLOCATED_KERNEL void smooth(const Vectors& b, Vectors& x) const
    {
        exchange(x);
        const Rows rows(*this);
        const Vector* source = b.data();
        Vector* result = x.data();
        step_.resize(graph.halo.size());
        Vector* step = step_.data();
        const label* order = sweepOrder().cdata();
        for (label i = 0; i < graph.nRows; ++i)
        {
            const label row = order[i];
            step[row] = Block::times(rows.pivots[row], source[row] - rows.whole(row, result));
            result[row] += step[row];
        }
        for (label i = graph.nRows - 1; i >= 0; --i)
        {
            const label row = order[i];
            const Vector back = Block::times(rows.pivots[row], rows.upper(row, step));
            step[row] -= back;
            result[row] -= back;
        }
        if (joined_)
        {
            interfaces_.complete(step_, x);
        }
    }

    void exchange(Vectors& x) const
    {
        graph.halo.exchange(reinterpret_cast<Real*>(x.data()), Block::width);
    }

private:
    //- Small blocks are limited by the latency between rows, so their rows are interleaved. Large
    //  ones are limited by memory bandwidth, so theirs stay in order.
    const labelList& sweepOrder() const
    {
        return sizeof(Diagonal) > 16 ? graph.order : graph.interleavedOrder;
    }

    void factoriseRow(const label row, const Real boost, const bool eliminate)
    {
        Diagonal d = diagonal[row];
        graph.forEachEntry(row, [&](const label entry) { Block::subtract(d, offDiagonal[entry]); });
        diagonal[row] = d;

        Diagonal pivot = boosted(row, boost);
        for (label e = graph.lowerStart[row]; eliminate && e < graph.lowerStart[row + 1]; ++e)
        {
            prefetch(pivots_.data() + min(graph.columnAhead(e), graph.nRows - 1));
            Block::eliminate(pivot, offDiagonal[e], pivots_[graph.column[e]],
                             offDiagonal[graph.transposed[e]]);
        }
        pivots_[row] = Block::inverse(pivot);
    }

    void joinLines(const Real boost, const bool eliminate)
    {
        joined_ = eliminate && graph.cuts.size() > 0;
        if (joined_)
        {
            interfaces_.factorise(offDiagonal,
                                  [&](const label row) { return boosted(row, boost); });
        }
    }

    void substituteBackwards(Vectors& x) const
    {
        const Rows rows(*this);
        Vector* result = x.data();
        const label* order = sweepOrder().cdata();
        std::fill(x.begin() + graph.nRows, x.end(), Vector{});
        for (label i = graph.nRows - 1; i >= 0; --i)
        {
            const label row = order[i];
            result[row] -= Block::times(rows.pivots[row], rows.upper(row, result));
        }
        if (joined_)
        {
            interfaces_.complete(x, x);
        }
    }

    //- The boost leaves out the coefficients along a line, which is then solved exactly
    Diagonal boosted(const label row, const Real boost) const
    {
        Diagonal result = Block::scaled(diagonal[row], boost);
        if (boost != 1 && !graph.onLine.empty())
        {
            typename Block::LineRow sums;
            graph.forEachEntry(row, [&](const label entry)
                               { sums.add(offDiagonal[entry], graph.onLine[entry]); });
            sums.takeBoostOff(result, boost);
        }
        return result;
    }

    //- Plain pointers, which the compiler keeps in registers through a sweep
    struct Rows
    {
        explicit Rows(const BlockMatrix& m)
            : lowerStart(m.graph.lowerStart.cdata()), upperStart(m.graph.upperStart.cdata()),
              column(m.graph.column.cdata()), offDiagonal(m.offDiagonal.data()),
              diagonal(m.diagonal.data()), pivots(m.pivots_.data())
        {
        }

        const label* lowerStart;
        const label* upperStart;
        const label* column;
        const OffDiagonal* offDiagonal;
        const Diagonal* diagonal;
        const Diagonal* pivots;

        void add(typename Block::Sum& sum, const label* range, const Vector* x) const
        {
            for (label entry = range[0]; entry < range[1]; ++entry)
            {
                sum.add(offDiagonal[entry], x[column[entry]]);
            }
        }

        Vector lower(const label row, const Vector* x) const
        {
            typename Block::Sum sum;
            add(sum, lowerStart + row, x);
            return sum.value();
        }

        Vector upper(const label row, const Vector* x) const
        {
            typename Block::Sum sum;
            add(sum, upperStart + row, x);
            return sum.value();
        }

        Vector whole(const label row, const Vector* x) const
        {
            typename Block::Sum sum;
            add(sum, upperStart + row, x);
            add(sum, lowerStart + row, x);
            return Block::times(diagonal[row], x[row]) + sum.value();
        }
    };

    Buffer<Diagonal> pivots_;
    mutable Vectors step_;
    LineInterfaces<Block> interfaces_;
    bool joined_ = false;
};

} // namespace collocated
} // namespace Foam
