// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"
#include "blocks.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- What linear-upwind convection has beyond the upwind matrix, as an operator on U':
//      sum F (x_f - x_upwind) . grad U'_upwind
//  Left to the outer iteration, it makes vortices and wakes settle only slowly.
class SecondOrderConvection
{
public:
    //- One that adds nothing
    SecondOrderConvection() = default;

    //- Of the internal faces, times `factor`
    SecondOrderConvection(const FaceMesh& faces, const scalarField& flux, scalar factor);

    //- The vectors are in the first three lanes
    void addProduct(const std::vector<Float4>& change, std::vector<Float4>& product);

private:
    struct Face
    {
        label upwind;
        label downwind;

        //- Of S in the upwind cell's Gauss gradient. The rest is in the other's.
        float upwindFraction;

        //- S, pointing downwind
        float area[3];

        //- F (x_f - x_upwind)/V_upwind
        float reach[3];
    };

    //- V grad U', a row for each direction
    struct Slope
    {
        Float4 along[3];
    };

    std::vector<Face> faces_;
    std::vector<Slope> slopes_;
    Float4 solved_{};
};

} // namespace collocated
} // namespace Foam
