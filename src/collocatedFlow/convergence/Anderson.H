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
    //- The change of the state in one iteration. Any part may be empty. All are mixed with the
    //  same weights, which minimise the norm of U' and of the transported scalar.
    struct Step
    {
        //- U' and p' of each cell
        std::vector<Float4> flow;

        //- For each cell, the change of a scalar such as a buoyant T, in units of speed
        std::vector<float> transported;

        //- The change of the flux through each face
        std::vector<float> flux;

        //- For each cell, the three components of the force that fvOptions add
        std::vector<float> force;

        //- The relative changes of the turbulence model's fields, one field after another
        std::vector<float> turbulence;
    };

    explicit Anderson(const std::size_t depth) : depth_(depth) {}

    void reset();

    //- Replaces the step that the iteration proposes by the one to take
    void accelerate(Step& step);

private:
    struct Column
    {
        //- The difference between two successive proposals, in the parts that are minimised
        Step change;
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
