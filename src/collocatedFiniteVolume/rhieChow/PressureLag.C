// SPDX-License-Identifier: GPL-3.0-or-later

#include "PressureLag.H"

#include "jumpCyclicFvPatchField.H"

namespace Foam
{
namespace collocated
{

namespace
{
bool hasJump(const fvPatchScalarField& p)
{
    return isA<jumpCyclicFvPatchField<scalar>>(p);
}
} // namespace

void PressureLag::remember(const volScalarField& p)
{
    before_.resize(p.boundaryField().size());
    forAll(before_, patchi)
    {
        const fvPatchScalarField& patchField = p.boundaryField()[patchi];
        if (hasJump(patchField))
        {
            before_[patchi] = patchField.patchNeighbourField();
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
            // A jump is stored by its boundary condition, and cannot be relaxed
            values[next->index - start] -= next->index < faces_.nTwoSided ? 0 : share * next->lag;
        }
    }
}

} // namespace collocated
} // namespace Foam
