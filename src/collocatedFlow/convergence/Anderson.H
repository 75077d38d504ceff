// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "blocks.H"
#include "scalarMatrices.H"

#include <deque>
#include <vector>

namespace Foam
{
namespace collocated
{

//- Anderson acceleration of a fixed-point iteration (Walker and Ni 2011, SIAM J. Numer. Anal. 49,
//  1715). It sees steps only, never the state, so single precision serves.
class Anderson
{
public:
    struct Step
    {
        //- A vector and a scalar for each cell. The vectors' norm is what is minimised.
        std::vector<Float4> cells;

        //- Other values, which are mixed in the same way
        std::vector<float> auxiliary;
    };

    explicit Anderson(const std::size_t depth) : depth_(depth) {}

    void forget();

    //- Replaces the step that the iteration proposes by the one to take
    void accelerate(Step& step);

private:
    struct Column
    {
        //- The difference between two successive proposals
        std::vector<Float4> change;
        //- The difference between the states that they lead to
        Step shift;
    };

    void addColumn(const Step& proposal);

    //- Extends the Gram matrix by the newest column, and gives change_i . proposal
    scalarField findProducts(const Step& proposal);

    scalarField mixture(const scalarField& withProposal) const;
    void findShift(const scalarField& gamma);
    static bool reverses(const Step& shift, const Step& proposal);

    const std::size_t depth_;
    std::deque<Column> columns_;

    //- Lower triangle of change_i . change_j
    std::deque<std::deque<scalar>> gram_;

    //- The last proposal, and the step taken less that proposal
    Column pending_;
    bool started_ = false;
};

} // namespace collocated
} // namespace Foam
