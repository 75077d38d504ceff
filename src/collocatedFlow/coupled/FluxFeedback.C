// SPDX-License-Identifier: GPL-3.0-or-later

#include "FluxFeedback.H"

#include "cyclicFvPatch.H"

namespace Foam
{
namespace collocated
{

bool FluxFeedback::isWithinRange() const
{
    bool within = true;
    for (const label patchi : responding_.sortedToc())
    {
        within = within && ProbedPatch<scalar>(flow_.p.boundaryField()[patchi]).known;
    }
    return within;
}

void FluxFeedback::update(const FlowBoundary& boundary, const scalarField& rAUf, const scalar speed)
{
    // A patch that has not responded is probed ever less often
    ++updates_;
    const bool probeAll = (updates_ & (updates_ - 1)) == 0;

    resisting_.clear();
    patches_.clear();
    for (label patchi = 0; patchi < faces_.mesh.boundaryMesh().nNonProcessor(); ++patchi)
    {
        const fvPatchScalarField& p = flow_.p.boundaryField()[patchi];
        const auto* cyclic = p.coupled() ? dynamic_cast<const cyclicFvPatch*>(&p.patch()) : nullptr;
        // The owner of a cyclic pair holds the jump of both sides
        if (!(cyclic ? cyclic->owner() : p.fixesValue())
            || !(probeAll || responding_.found(patchi)))
        {
            continue;
        }
        // Steps from rest are uneven over the patch, and a common slope does not limit those
        const bool separateCommon = speed == 0;
        const Resistance resistance =
            findResistance(flow_.U.boundaryField()[patchi], p, flow_.phi(),
                           max(0.1 * meanSpeedAt(p.patch()), speed) + ROOTVSMALL, separateCommon);
        if (gMax(resistance.slope) > 0 || resistance.commonSlope > 0 || resistance.hasLimitedRange)
        {
            responding_.insert(patchi);
            addPatch(patchi, resistance, boundary, rAUf);
            if (cyclic)
            {
                addPatch(cyclic->neighbPatchID(), resistance, boundary, rAUf);
            }
        }
    }
}

// Not by the flux alone: a boundary condition jumps where that changes sign, by the dynamic
// pressure of U, and over a tiny step the jump would look like a resistance that shuts the face
scalar FluxFeedback::meanSpeedAt(const fvPatch& patch) const
{
    const fvPatchVectorField& U = flow_.U.boundaryField()[patch.index()];
    const scalarField passing(max(mag(U), mag(U.patchInternalField())) * patch.magSf());
    return gSum(max(passing, mag(flow_.phi().boundaryField()[patch.index()])))
           / (gSum(patch.magSf()) + VSMALL);
}

void FluxFeedback::addPatch(const label patchi, const Resistance& resistance,
                            const FlowBoundary& boundary, const scalarField& rAUf)
{
    const std::size_t begin = resisting_.size();
    const scalar common = resistance.commonSlope;
    scalar conductanceOfAll = 0;
    forAll(resistance.slope, i)
    {
        const label face = faces_.patchStart[patchi] + i;
        const scalar slope = resistance.slope[i];
        if ((slope > 0 || common > 0) && (face < faces_.nTwoSided || boundary[face].open > 0))
        {
            const scalar conductance = rAUf[face] * faces_.areaByDistance[face];
            const scalar share = 1 / (1 + slope * conductance);
            resisting_.push_back({face, slope, share, share * conductance});
            conductanceOfAll += share * conductance;
        }
    }
    if (common > 0)
    {
        reduce(conductanceOfAll, sumOp<scalar>());
        patches_.push_back({begin, resisting_.size(), common / (1 + common * conductanceOfAll)});
    }
}

} // namespace collocated
} // namespace Foam
