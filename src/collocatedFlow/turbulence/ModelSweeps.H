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
//  as a source. So their steps vanish once the exact residual is zero.
class ModelSweeps
{
public:
    //- They change x. The convection in them is `convectionFactor` times the flux's.
    ModelSweeps(const FaceMesh& faces, const Hierarchy& levels, const Closure& closure, Pairs& x,
                std::vector<WallCell> walls, const scalarField& flux, scalar convectionFactor);

    //- At the start, in cells and ghosts
    scalarField diffusivity(int field) const;

    //- Takes in a field's assembled transport, and completes it with the model's sources
    void adopt(int field, Transport<scalar>& equation, scalar lowerBound);

    //- Goes on while that pays, and gives the number of steps
    label solve(scalar relaxation);

    //- sum |residual| before the last step
    Pair lastResidual() const;

private:
    void findFaceCoeffs(const Hierarchy& levels, const scalarField& flux, scalar convectionFactor);
    void linearise();
    void addTransport(label row);
    void addTransportToAll();
    bool isHeld(label cell, int field) const;
    void fixIfHeld(label cell);

    //- Finds the change of x. The first step has its transport terms already.
    void solveLinearised(bool first);

    //- Gives how far the first field has moved
    scalar advance(scalar relaxation);

    //- The neighbour coefficient of an entry is inflow + near diffusivity_P + far diffusivity_N
    struct FaceCoeffs
    {
        float inflow;
        float near;
        float far;

        void operator+=(const FaceCoeffs& more)
        {
            inflow += more.inflow;
            near += more.near;
            far += more.far;
        }
    };

    //- What the exact equations have beyond the cheap ones: gain - loss x. A negative gain must
    //  vanish with x, to keep that positive, and so is never below -sinkCoeff x.
    struct DeferredSource
    {
        Pair gain;
        Pair loss;
        Pair sinkCoeff;
    };

    const FaceMesh& faces_;
    const RowGraph& graph_;
    const Closure& closure_;
    Pairs& x_;
    const std::vector<WallCell> walls_;

    Buffer<FaceCoeffs> faceCoeffs_;
    std::vector<DeferredSource> deferred_;

    //- For each cell, a bit for each field that a wall function or a constraint holds
    std::vector<unsigned char> held_;
    Pair lowerBound_{};

    BlockMatrix<PairBlock> matrix_;
    Pairs diffusivity_;
    Pairs residual_;

    //- The model's sources at the start, and then the change of x
    Pairs work_;

    //- The largest x of each cell and its neighbours
    Buffer<Pair> highest_;
};

} // namespace collocated
} // namespace Foam
