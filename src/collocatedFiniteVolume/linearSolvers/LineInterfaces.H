// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "RowGraph.H"
#include "blocks.H"

namespace Foam
{
namespace collocated
{

//- Joins the lines that the ranks have cut. A sweep solves each rank's piece for a frozen far side.
//  With the pieces' Schur complements, one exchange then finds what both would have done together
//  (Polizzi and Sameh 2006, Parallel Comput. 32, 177).
template<class Block>
class LineInterfaces
{
public:
    using Real = typename Block::Real;
    using Vector = typename Block::Vector;
    using OffDiagonal = typename Block::OffDiagonal;
    using Diagonal = typename Block::Diagonal;

    //- diagonalOf(row) is what the smoother takes for the diagonal. Collective.
    template<class DiagonalOf>
    void factorise(const RowGraph& graph, const std::vector<OffDiagonal>& offDiagonal,
                   DiagonalOf diagonalOf)
    {
        struct End
        {
            Diagonal inverse;
            OffDiagonal across;
        };
        std::vector<End> ends(graph.halo.size());
        interfaces_.resize(graph.cuts.size());

        for (std::size_t c = 0; c < interfaces_.size(); ++c)
        {
            const auto& steps = graph.cuts[c].steps;
            Interface& interface = interfaces_[c];
            interface.inverses.resize(steps.size());
            for (std::size_t i = steps.size(); i-- > 0;)
            {
                interface.alone = diagonalOf(steps[i].row);
                if (i + 1 < steps.size())
                {
                    Block::eliminate(interface.alone, offDiagonal[steps[i + 1].outward],
                                     interface.inverses[i + 1], offDiagonal[steps[i + 1].inward]);
                }
                interface.inverses[i] = Block::inverse(interface.alone);
            }
            ends[steps[0].row] = {interface.inverses[0], offDiagonal[steps[0].inward]};
        }

        graph.halo.copyGhosts(reinterpret_cast<Real*>(ends.data()), sizeof(End) / sizeof(Real));
        for (std::size_t c = 0; c < interfaces_.size(); ++c)
        {
            const label across = graph.cuts[c].steps[0].inward;
            const End& far = ends[graph.column[across]];
            Diagonal together = interfaces_[c].alone;
            Block::eliminate(together, offDiagonal[across], far.inverse, far.across);
            interfaces_[c].inverses[0] = Block::inverse(together);
        }
    }

    //- Adds to x what a sweep's step has missed. The step may be x itself. Collective.
    void complete(const RowGraph& graph, const std::vector<OffDiagonal>& offDiagonal,
                  std::vector<Vector>& step, std::vector<Vector>& x) const
    {
        graph.halo.copyGhosts(reinterpret_cast<Real*>(step.data()), Block::width);
        missed_.resize(interfaces_.size());
        for (std::size_t c = 0; c < interfaces_.size(); ++c)
        {
            const RowGraph::Cut::Step& end = graph.cuts[c].steps[0];
            const Vector source =
                Block::times(interfaces_[c].alone, step[end.row])
                - product(offDiagonal[end.inward], step[graph.column[end.inward]]);
            missed_[c] = Block::times(interfaces_[c].inverses[0], source) - step[end.row];
        }

        for (std::size_t c = 0; c < interfaces_.size(); ++c)
        {
            const auto& steps = graph.cuts[c].steps;
            Vector change = missed_[c];
            x[steps[0].row] += change;
            for (std::size_t i = 1; i < steps.size(); ++i)
            {
                change = -Block::times(interfaces_[c].inverses[i],
                                       product(offDiagonal[steps[i].inward], change));
                x[steps[i].row] += change;
            }
        }
        // A sweep takes the ghosts of its step for zero
        std::fill(step.begin() + graph.nRows, step.end(), Vector{});
    }

private:
    struct Interface
    {
        //- The pivot of the row at the cut, once its own piece is eliminated
        Diagonal alone;

        //- Of each row's pivot; the first with the far piece eliminated too
        std::vector<Diagonal> inverses;
    };

    static Vector product(const OffDiagonal& coeff, const Vector x)
    {
        typename Block::Sum sum;
        sum.add(coeff, x);
        return sum.value();
    }

    std::vector<Interface> interfaces_;
    mutable std::vector<Vector> missed_;
};

} // namespace collocated
} // namespace Foam
