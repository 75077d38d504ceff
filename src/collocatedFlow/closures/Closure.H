// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Buffer.H"
#include "FaceMesh.H"
#include "pointwise.H"

#include <memory>
#include <vector>

namespace Foam
{
namespace collocated
{

using Pairs = std::vector<Pair>;

//- A cell whose second field and whose production of k come from a wall function.
//  Each goes as a power of k from where it was found.
struct WallCell
{
    label cell;
    scalar k;
    scalar scale;
    scalar scaleExponent;
    scalar production;
    scalar productionExponent;
};

//- The formulas of a turbulence model, applied to all the cells
class Closure
{
public:
    //- nullptr for a model whose formulas are not here
    static std::unique_ptr<Closure> New(const word& model, const FaceMesh& faces,
                                        Coefficients& coefficients);

    virtual ~Closure() = default;

    virtual ModelTraits traits() const = 0;

    //- Of the slots from `first` on. What the model does not need is nullptr.
    struct Inputs
    {
        label first;
        label size;
        const tensor* gradU;
        const vector* gradient[2];
        const scalar* nu;
        const scalar* wallDistance;

        //- On a patch, where its boundary condition may overrule the model
        const scalar* nut;
    };

    virtual void freeze(const Pairs& x, const Inputs& inputs) = 0;

    //- In cells and physical ghosts
    virtual scalarField nut(const Pairs& x) const = 0;

    //- What the sources add to the equations for a change of x
    struct Terms
    {
        Pairs& residual;
        Buffer<PairBlock::Diagonal>& diagonal;

        //- In cells and physical ghosts
        Pairs& diffusivity;
    };

    //- Also brings the second field in the wall cells up to their k
    virtual void linearise(Pairs& x, const std::vector<WallCell>& walls,
                           const Terms& terms) const = 0;
};

} // namespace collocated
} // namespace Foam
