// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Continuity.H"
#include "Momentum.H"
#include "PressureCorrection.H"
#include "PressureLevel.H"

namespace Foam
{
namespace collocated
{

//- The discrete flow equations, whose residuals every way of iterating drives to zero.
//  It builds their parts and joins them; each user keeps hold of those that it needs.
class FlowEquations
{
public:
    explicit FlowEquations(Flow& flow)
        : flow_(flow), boundary_(flow.faces, flow.regions, flow.phi()), force_(flow.faces),
          pressure_(flow.faces, boundary_, force_), momentum_(flow, force_, pressure_),
          continuity_(flow, momentum_.timeScheme(), boundary_, force_, pressure_),
          pressureCorrection_(flow.faces, flow.regions, boundary_),
          pressureLevel_(flow, flow.regions, pressure_.gauge())
    {
    }

    Flow& flow() { return flow_; }
    FlowBoundary& boundary() { return boundary_; }
    const BodyForce& force() const { return force_; }
    const PressureGradient& pressure() const { return pressure_; }
    Momentum& momentum() { return momentum_; }
    Continuity& continuity() { return continuity_; }
    PressureCorrection& pressureCorrection() { return pressureCorrection_; }
    PressureLevel& pressureLevel() { return pressureLevel_; }

    //- OpenFOAM updates a boundary condition once between two evaluations. An assembly that no
    //  correction follows needs this before the next one.
    void releaseBoundaryCoefficients()
    {
        flow_.U.correctBoundaryConditions();
        flow_.p.correctBoundaryConditions();
    }

private:
    Flow& flow_;
    FlowBoundary boundary_;
    BodyForce force_;
    PressureGradient pressure_;
    Momentum momentum_;
    Continuity continuity_;
    PressureCorrection pressureCorrection_;
    PressureLevel pressureLevel_;
};

} // namespace collocated
} // namespace Foam
