// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"
#include "FlowBoundary.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- Pressure boundary conditions that depend on the flux, such as fans, porous baffles and a total
//  pressure. Their slopes r = dp/dphi make them implicit: left explicit, they would overturn a
//  large step.
class FluxFeedback
{
public:
    explicit FluxFeedback(const Flow& flow) : flow_(flow), faces_(flow.faces) {}

    struct Face
    {
        label index;
        scalar resistance;
        //- 1/(1 + r d_f |S| deltaCoeff): what is left of a change of flux once p has responded to
        //  it
        scalar share;
    };

    //- The faces with a slope at the last update
    const std::vector<Face>& faces() const { return resisting_; }

    //- Whether those boundary conditions can be evaluated for the present flux, which may lie
    //  beyond the end of a fan's curve. Collective.
    bool isWithinRange() const;

    //- Finds the slopes for the present flow. `speed` is the size that a step may have.
    void update(const FlowBoundary& boundary, const scalarField& rAUf, scalar speed);

private:
    scalar meanSpeedAt(const fvPatch& patch) const;
    void addPatch(label patchi, const scalarField& resistance, const FlowBoundary& boundary,
                  const scalarField& rAUf);

    const Flow& flow_;
    const FaceMesh& faces_;
    std::vector<Face> resisting_;

    //- The patches whose pressure has responded to a probe
    labelHashSet responding_;
    label updates_ = 0;
};

} // namespace collocated
} // namespace Foam
