// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Buffer.H"
#include "RowGraph.H"
#include "blocks.H"

namespace Foam
{
namespace collocated
{

//- Joins the lines that the ranks have cut. A sweep solves each rank's piece for frozen far sides.
//  Elimination along the line, from cut to cut and from both of its ends, then finds what the
//  pieces would have done together (after Polizzi and Sameh 2006, Parallel Comput. 32, 177).
template<class Block>
class LineInterfaces
{
public:
    using Vector = typename Block::Vector;
    using OffDiagonal = typename Block::OffDiagonal;
    using Diagonal = typename Block::Diagonal;

    explicit LineInterfaces(const Cuts& cuts) : cuts_(cuts) {}

    //- diagonalOf(row) is what the smoother takes for the diagonal. Collective.
    template<class DiagonalOf>
    void factorise(const Buffer<OffDiagonal>& offDiagonal, DiagonalOf diagonalOf)
    {
        offDiagonal_ = offDiagonal.data();
        pieces_.resize(cuts_.size());
        cuts_.pass([&](const label cut) { return factorisePiece(cut, diagonalOf); }, far_);
        for (label cut = 0; cut < cuts_.size(); ++cut)
        {
            eliminateFarSide(pieces_[cut].pivotAtCut, cut);
            pieces_[cut].inverseOfWhole = Block::inverse(pieces_[cut].pivotAtCut);
        }
    }

    //- Adds to x what a sweep's step has missed. The step may be x itself. Collective.
    void complete(const std::vector<Vector>& step, std::vector<Vector>& x) const
    {
        cuts_.pass([&](const label cut) { return solveNearSide(cut, step); }, beyond_);
        sources_.resize(cuts_.size());
        for (label cut = 0; cut < cuts_.size(); ++cut)
        {
            sources_[cut] = sourceAt(cut, step);
        }
        for (label cut = 0; cut < cuts_.size(); ++cut)
        {
            const auto& steps = cuts_[cut].steps;
            Vector change = Block::times(pieces_[cut].inverseOfWhole, sources_[cut]);
            x[steps[0].row] += change;
            for (std::size_t i = 1; i < steps.size(); ++i)
            {
                change = -Block::times(pieces_[cut].inverses[i],
                                       product(offDiagonal_[steps[i].inward], change));
                x[steps[i].row] += change;
            }
        }
    }

private:
    //- All of a line on one side of a cut, as the other side sees it
    struct Side
    {
        Diagonal inverse;
        OffDiagonal across;
    };

    struct Piece
    {
        //- Of each row's pivot, once the line is eliminated from its end up to that row
        std::vector<Diagonal> inverses;

        Diagonal pivotAtCut;

        //- Of that pivot, with the far side eliminated too
        Diagonal inverseOfWhole;
    };

    static Vector product(const OffDiagonal& coeff, const Vector x)
    {
        typename Block::Sum sum;
        sum.add(coeff, x);
        return sum.value();
    }

    const OffDiagonal& across(const label cut) const
    {
        return offDiagonal_[cuts_[cut].steps[0].inward];
    }

    void eliminateFarSide(Diagonal& pivot, const label cut) const
    {
        Block::eliminate(pivot, across(cut), far_[cut].inverse, far_[cut].across);
    }

    template<class DiagonalOf>
    Side factorisePiece(const label cut, DiagonalOf diagonalOf)
    {
        const auto& steps = cuts_[cut].steps;
        Piece& piece = pieces_[cut];
        piece.inverses.resize(steps.size());
        for (std::size_t i = steps.size(); i-- > 0;)
        {
            piece.pivotAtCut = diagonalOf(steps[i].row);
            if (i + 1 < steps.size())
            {
                Block::eliminate(piece.pivotAtCut, offDiagonal_[steps[i + 1].outward],
                                 piece.inverses[i + 1], offDiagonal_[steps[i + 1].inward]);
            }
            else if (cuts_[cut].otherEnd >= 0)
            {
                eliminateFarSide(piece.pivotAtCut, cuts_[cut].otherEnd);
            }
            piece.inverses[i] = Block::inverse(piece.pivotAtCut);
        }
        return {piece.inverses[0], across(cut)};
    }

    //- What the far side adds to the equation of the row at the cut, for the step that it has
    Vector sourceAt(const label cut, const std::vector<Vector>& step) const
    {
        const Vector pull = product(far_[cut].across, step[cuts_[cut].steps[0].row]);
        return product(across(cut), Block::times(far_[cut].inverse, pull) - beyond_[cut]);
    }

    //- The value at a cut, if the line ended there
    Vector solveNearSide(const label cut, const std::vector<Vector>& step) const
    {
        const auto& steps = cuts_[cut].steps;
        if (cuts_[cut].otherEnd < 0)
        {
            return step[steps[0].row];
        }
        const std::vector<Diagonal>& inverses = pieces_[cut].inverses;
        Vector source = sourceAt(cuts_[cut].otherEnd, step);
        for (std::size_t i = steps.size() - 1; i > 0; --i)
        {
            source = -product(offDiagonal_[steps[i].outward], Block::times(inverses[i], source));
        }
        return step[steps[0].row] + Block::times(inverses[0], source);
    }

    const Cuts& cuts_;
    const OffDiagonal* offDiagonal_ = nullptr;
    std::vector<Piece> pieces_;
    std::vector<Side> far_;

    //- What solveNearSide() has given on the far side
    mutable std::vector<Vector> beyond_;
    mutable std::vector<Vector> sources_;
};

} // namespace collocated
} // namespace Foam
