// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Flow.H"
#include "FlowBoundary.H"
#include "boundaryProbes.H"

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

        //- What the flux loses for each unit of p' that its whole patch has in common
        scalar conductance;
    };

    //- The faces with a slope at the last update
    const std::vector<Face>& faces() const { return resisting_; }

    //- Calls use(face, p') with the p' that the faces of a patch have in common, where it has a
    //  slope as a whole. changeOf(face) is the change of flux without that p'. Collective.
    template<class ChangeOf, class Use>
    void findCommonPressure(ChangeOf changeOf, Use use) const
    {
        for (const Patch& patch : patches_)
        {
            scalar total = 0;
            for (std::size_t i = patch.begin; i < patch.end; ++i)
            {
                total += changeOf(resisting_[i]);
            }
            const scalar pressure = patch.pressureByFlux * returnReduce(total, sumOp<scalar>());
            for (std::size_t i = patch.begin; i < patch.end; ++i)
            {
                use(resisting_[i], pressure);
            }
        }
    }

    //- Whether those boundary conditions can be evaluated for the present flux, which may lie
    //  beyond the end of a fan's curve. Collective.
    bool isWithinRange() const;

    //- Finds the slopes for the present flow. `speed` is the size that a step may have while the
    //  flow starts from rest, and zero afterwards.
    void update(const FlowBoundary& boundary, const scalarField& rAUf, scalar speed);

private:
    struct Patch
    {
        //- In resisting_
        std::size_t begin;
        std::size_t end;

        //- R/(1 + R sum conductance), for the common slope R
        scalar pressureByFlux;
    };

    scalar meanSpeedAt(const fvPatch& patch) const;
    void addPatch(label patchi, const Resistance& resistance, const FlowBoundary& boundary,
                  const scalarField& rAUf);

    const Flow& flow_;
    const FaceMesh& faces_;
    std::vector<Face> resisting_;
    std::vector<Patch> patches_;

    //- The patches whose pressure has responded to a probe
    labelHashSet responding_;
    label updates_ = 0;
};

} // namespace collocated
} // namespace Foam
