// SPDX-License-Identifier: GPL-3.0-or-later

#include "GaugePressure.H"

#include "coupledPatches.H"

namespace Foam
{
namespace collocated
{

void GaugePressure::setDatum(const scalar datum, const label nCells)
{
    datum_ = datum;
    remainder_ = scalarField(datum == 0 ? 0 : nCells, 0.0);
}

GaugePressure::InPlace::InPlace(const GaugePressure& gauge, volScalarField& p) : p_(p)
{
    if (gauge.datum_ == 0)
    {
        return;
    }
    inside_ = p.primitiveField();
    p.primitiveFieldRef() = (inside_ - gauge.datum_) + gauge.remainder_;
    for (fvPatchScalarField& patch : p.boundaryFieldRef())
    {
        patches_.append(patch);
        if (!patch.coupled() && patch.size() > 0)
        {
            // As far as a value is not fixed, it was rounded along with its cell's
            const labelUList& cells = patch.patch().faceCells();
            const scalarField slope(patch.valueInternalCoeffs(patch.patch().weights()));
            patch == (patch - gauge.datum_) + slope* scalarField(gauge.remainder_, cells);
        }
    }
    updateCoupledPatches(p);
}

GaugePressure::InPlace::~InPlace()
{
    if (!patches_.empty())
    {
        p_.primitiveFieldRef() = inside_;
        forAll(patches_, patchi)
        {
            p_.boundaryFieldRef()[patchi] == patches_[patchi];
        }
        updateAmiNeighbours(p_);
    }
}

} // namespace collocated
} // namespace Foam
