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

    //- How often the turbulence equations should be solved after each iteration
    virtual int turbulencePasses() const { return 1; }
};

} // namespace collocated
} // namespace Foam
