// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

namespace Foam
{
namespace collocated
{

//- A way to iterate on U, p and phi towards the solution of the FlowEquations
class Coupling
{
public:
    virtual ~Coupling() = default;

    //- The equations have changed, by a step in time
    virtual void restart() {}

    virtual void iterate() = 0;

    //- Whether the iterations are, for now, those of SIMPLE with its relaxation factors
    virtual bool isRelaxed() const = 0;

    //- Brings the viscosity and the turbulence model up to the new flow
    virtual void correctTurbulence() = 0;
};

} // namespace collocated
} // namespace Foam
