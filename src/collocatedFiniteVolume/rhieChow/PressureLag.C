// SPDX-License-Identifier: GPL-3.0-or-later

#include "PressureLag.H"

#include "boundaryProbes.H"

namespace Foam
{
namespace collocated
{

void PressureLag::remember(const volScalarField& p)
{
    before_.resize(p.boundaryField().size());
    forAll(before_, patchi)
    {
        const fvPatchScalarField& patchField = p.boundaryField()[patchi];
        if (hasJump(patchField))
        {
            // The jump that p has reached is kept in the face values, since the boundary
            // condition's own can be neither relaxed nor restored
            const scalarField& weights = patchField.patch().weights();
            before_[patchi] =
                (patchField - weights * patchField.patchInternalField()) / (1 - weights);
        }
        else if (patchField.fixesValue())
        {
            before_[patchi] = patchField;
        }
    }
}

void PressureLag::measure(const volScalarField& p, const FlowBoundary& boundary)
{
    lagging_.clear();
    forAll(before_, patchi)
    {
        const fvPatchScalarField& patchField = p.boundaryField()[patchi];
        const scalarField beyond(hasJump(patchField) ? patchField.patchNeighbourField()()
                                                     : scalarField());
        forAll(before_[patchi], i)
        {
            const label face = faces_.patchStart[patchi] + i;
            const scalar now = face < faces_.nTwoSided
                                   ? beyond[i]
                                   : (1 - boundary[face].pressureFixed) * p[faces_.owner[face]]
                                         + boundary[face].pressureOffset;
            if (mag(now - before_[patchi][i]) > SMALL * mag(now))
            {
                lagging_.push_back({face, now - before_[patchi][i]});
            }
        }
    }
}

void PressureLag::addTo(scalarField& slots, const scalar factor) const
{
    for (const Face& face : lagging_)
    {
        slots[faces_.ghostOf(face.index)] += factor * face.lag;
    }
}

void PressureLag::relaxBoundaryValues(volScalarField& p, const scalar share) const
{
    auto next = lagging_.begin();
    forAll(before_, patchi)
    {
        scalarField& values = p.boundaryFieldRef()[patchi];
        const label start = faces_.patchStart[patchi];
        for (;
             next != lagging_.end() && next->index >= start && next->index < start + values.size();
             ++next)
        {
            values[next->index - start] -= (1 - faces_.weight[next->index]) * share * next->lag;
        }
    }
}

} // namespace collocated
} // namespace Foam
