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
class LineJoints
{
public:
    using Real = typename Block::Real;
    using Vector = typename Block::Vector;
    using Link = typename Block::Link;
    using Diagonal = typename Block::Diagonal;

    //- diagonalOf(row) is what the smoother takes for the diagonal. Collective.
    template<class DiagonalOf>
    void factorise(const RowGraph& graph, const std::vector<Link>& links, DiagonalOf diagonalOf)
    {
        struct End
        {
            Diagonal inverse;
            Link across;
        };
        std::vector<End> ends(graph.halo.size());
        joints_.resize(graph.cuts.size());

        for (std::size_t c = 0; c < joints_.size(); ++c)
        {
            const auto& steps = graph.cuts[c].steps;
            Joint& joint = joints_[c];
            joint.inverses.resize(steps.size());
            for (std::size_t i = steps.size(); i-- > 0;)
            {
                joint.alone = diagonalOf(steps[i].row);
                if (i + 1 < steps.size())
                {
                    Block::eliminate(joint.alone, links[steps[i + 1].outward],
                                     joint.inverses[i + 1], links[steps[i + 1].inward]);
                }
                joint.inverses[i] = Block::inverse(joint.alone);
            }
            ends[steps[0].row] = {joint.inverses[0], links[steps[0].inward]};
        }

        graph.halo.copyGhosts(reinterpret_cast<Real*>(ends.data()), sizeof(End) / sizeof(Real));
        for (std::size_t c = 0; c < joints_.size(); ++c)
        {
            const label across = graph.cuts[c].steps[0].inward;
            const End& far = ends[graph.column[across]];
            Diagonal together = joints_[c].alone;
            Block::eliminate(together, links[across], far.inverse, far.across);
            joints_[c].inverses[0] = Block::inverse(together);
        }
    }

    //- Adds to x what a sweep's step has missed. The step may be x itself. Collective.
    void complete(const RowGraph& graph, const std::vector<Link>& links, std::vector<Vector>& step,
                  std::vector<Vector>& x) const
    {
        graph.halo.copyGhosts(reinterpret_cast<Real*>(step.data()), Block::width);
        missed_.resize(joints_.size());
        for (std::size_t c = 0; c < joints_.size(); ++c)
        {
            const RowGraph::Cut::Step& end = graph.cuts[c].steps[0];
            const Vector source = Block::times(joints_[c].alone, step[end.row])
                                  - product(links[end.inward], step[graph.column[end.inward]]);
            missed_[c] = Block::times(joints_[c].inverses[0], source) - step[end.row];
        }

        for (std::size_t c = 0; c < joints_.size(); ++c)
        {
            const auto& steps = graph.cuts[c].steps;
            Vector change = missed_[c];
            x[steps[0].row] += change;
            for (std::size_t i = 1; i < steps.size(); ++i)
            {
                change =
                    -Block::times(joints_[c].inverses[i], product(links[steps[i].inward], change));
                x[steps[i].row] += change;
            }
        }
        // A sweep takes the ghosts of its step for zero
        std::fill(step.begin() + graph.nRows, step.end(), Vector{});
    }

private:
    struct Joint
    {
        //- The pivot of the row at the cut, once its own piece is eliminated
        Diagonal alone;

        //- Of each row's pivot; the first with the far piece eliminated too
        std::vector<Diagonal> inverses;
    };

    static Vector product(const Link& link, const Vector x)
    {
        typename Block::Sum sum;
        sum.add(link, x);
        return sum.value();
    }

    std::vector<Joint> joints_;
    mutable std::vector<Vector> missed_;
};

} // namespace collocated
} // namespace Foam
