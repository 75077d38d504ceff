// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "BlockMatrix.H"
#include "Closure.H"
#include "Hierarchy.H"
#include "Transport.H"

namespace Foam
{
namespace collocated
{

//- Cheap Newton steps on both fields of a model, for a frozen flow. Their equations have upwind
//  convection and two-point diffusion; what the exact ones had beyond that at the start is carried
//  as a source. So they lead nowhere once the exact residual is zero.
class ModelSweeps
{
public:
    //- They change x. The convection in them is `stiffness` times the flux's.
    ModelSweeps(const FaceMesh& faces, const Hierarchy& levels, const Closure& closure, Pairs& x,
                std::vector<WallCell> walls, const scalarField& flux, scalar stiffness);

    //- At the start, in cells and ghosts
    scalarField diffusivity(int field) const;

    //- Takes in a field's assembled transport, and completes it with the model's sources
    void adopt(int field, Transport<scalar>& equation, scalar lowerBound);

    //- Goes on while that pays, and gives the number of steps
    label solve();

    //- sum |residual| before the last step
    Pair lastResidual() const;

private:
    void findPassages(const Hierarchy& levels, const scalarField& flux, scalar stiffness);
    void linearise();
    void addTransport();
    bool restsOnBound(label cell, int field) const;
    void holdCells();

    //- Gives how far the first field has moved
    scalar advance();

    //- The link of an entry is inflow + near diffusivity_P + far diffusivity_N
    struct Passage
    {
        float inflow;
        float near;
        float far;
    };

    //- What the exact equations have beyond the cheap ones: gain - loss x. A negative gain must
    //  vanish with x, to keep that positive, and so is never below -fading x.
    struct Remainder
    {
        Pair gain;
        Pair loss;
        Pair fading;
    };

    const FaceMesh& faces_;
    const RowGraph& graph_;
    const Closure& closure_;
    Pairs& x_;
    const std::vector<WallCell> walls_;

    std::vector<Passage> passages_;
    std::vector<Remainder> remainders_;
    DynamicList<label> held_[2];
    Pair lowerBound_{};

    BlockMatrix<PairBlock> matrix_;
    Pairs diffusivity_;
    Pairs residual_;

    //- The model's sources at the start, and then the change of x
    Pairs work_;

    //- The largest x of each cell and its neighbours
    Pairs highest_;
};

} // namespace collocated
} // namespace Foam
