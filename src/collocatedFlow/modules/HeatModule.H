// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "FlowAlgorithm.H"
#include "PhysicsModule.H"
#include "Scalar.H"

namespace Foam
{
namespace collocated
{

//- The temperature of a buoyant flow, and what it means for the scale of U
class HeatModule : public PhysicsModule
{
public:
    HeatModule(Flow& flow, Scalar& temperature, const CorrectionSolver& solver, ResidualLog& log)
        : flow_(flow), buoyancy_(*flow.buoyancy()), temperature_(temperature), solver_(solver),
          log_(log)
    {
    }

    //- Call it before U is recorded, whose scales it sets
    void recordIn(ConvergenceMonitor& monitor, const ResidualLog& log) override;

    //- The free-fall speed of the present range of T. Collective.
    scalar updateDrivenSpeed();

    //- The temperature for a coupled step to solve for. nullptr if only one of U and T marches in
    //  time, as they then take turns.
    Scalar* coupledTemperature() const;

    //- Solves the heat equation once, unless the algorithm has just done so
    void solve(const FlowAlgorithm& algorithm, const StepSettings& settings,
               const IterationStage& stage);

private:
    scalarField leastInertia(const scalarField& velocityResponse) const;

    Flow& flow_;
    Buoyancy& buoyancy_;
    Scalar& temperature_;
    const CorrectionSolver& solver_;
    ResidualLog& log_;

    scalar temperatureRange_ = 0;
};

//- Changes p_rgh so that p stays, after T has changed by T'. At a fixed p_rgh the force would be
//  beta gh grad T', which grows with the distance from hRef; at a fixed p it is -beta g T'. The
//  mean of T' in each region is left out, as it brings no force at a fixed p_rgh.
void holdStaticPressure(Flow& flow, const scalarField& change);

//- The norm of U that its time error is relative to at the least, since a stratified fluid may be
//  at rest. `scaleOfT` is the norm that the errors of T are relative to, if known. Collective.
scalar leastVelocityNorm(const Flow& flow, scalar scaleOfT);

} // namespace collocated
} // namespace Foam
