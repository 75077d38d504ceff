// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FlowBoundary.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- How far the pressure on each boundary face, or beyond a jump, lags behind its boundary
//  condition. A fan or a total pressure moves with the flux. If momentum met the new value beside
//  the old interior, the cells there would get a spurious force; so SIMPLE makes the change a
//  boundary value of p'.
class PressureLag
{
public:
    explicit PressureLag(const FaceMesh& faces) : faces_(faces) {}

    //- Call before the boundary conditions are updated
    void remember(const volScalarField& p);

    //- And this after it
    void measure(const volScalarField& p, const FlowBoundary& boundary);

    void clear() { lagging_.clear(); }

    struct Face
    {
        label index;
        scalar lag;
    };
    const std::vector<Face>& faces() const { return lagging_; }

    //- Adds factor times the lag to the ghosts
    void addTo(scalarField& slots, scalar factor) const;

    //- Leaves the evaluated boundary values of p behind by this share of the lag
    void relaxBoundaryValues(volScalarField& p, scalar share) const;

private:
    const FaceMesh& faces_;
    List<scalarField> before_;
    std::vector<Face> lagging_;
};

} // namespace collocated
} // namespace Foam
