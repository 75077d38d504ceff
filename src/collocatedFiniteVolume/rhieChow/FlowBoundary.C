// SPDX-License-Identifier: GPL-3.0-or-later

#include "FlowBoundary.H"

#include "boundaryProbes.H"
#include "fixedFluxPressureFvPatchScalarField.H"
#include "imbalance.H"
#include "sumOverRanks.H"
#include "vector2D.H"
#include "wedgeFvPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{
//- Few boundary conditions ever change their kind, so they are not probed in every iteration
const label updatesPerProbe = 16;

//- A pressure that is fixed to less than this share leaves the flux to U
const scalar mostlyFree = 0.25;
} // namespace

FlowBoundary::FlowBoundary(const FaceMesh& faces, const Regions& regions,
                           const surfaceScalarField& phi)
    : faces_(faces), regions_(regions), phi_(phi),
      physical_(faces.nFaces - faces.nTwoSided, Face{}), sealed_(regions_.size(), true)
{
}

void FlowBoundary::update(const volVectorField& U, volScalarField& p, const BodyForce& force)
{
    if (updates_++ % updatesPerProbe == 0)
    {
        probeBoundary(U, p);
    }
    setGradients(p, force);
    p.boundaryFieldRef().updateCoeffs();
    fixedPressureHasMoved_ = false;
    for (const label patchi : faces_.physicalPatches)
    {
        blendUndefinedFaces(p.boundaryFieldRef()[patchi]);
        readPatch(U.boundaryField()[patchi], p.boundaryField()[patchi]);
    }
    findSealedRegions();
}

void FlowBoundary::setGradients(volScalarField& p, const BodyForce& force) const
{
    for (const label patchi : faces_.physicalPatches)
    {
        fvPatchScalarField& patchField = p.boundaryFieldRef()[patchi];
        if (takesGradientFromSolver(patchField))
        {
            scalarField snGrad(patchField.size(), 0.0);
            for (label i = 0; force.active() && i < snGrad.size(); ++i)
            {
                snGrad[i] = force.facePressureShift()[faces_.patchStart[patchi] + i]
                            * patchField.patch().deltaCoeffs()[i];
            }
            refCast<fixedFluxPressureFvPatchScalarField>(patchField).updateSnGrad(snGrad);
        }
    }
}

void FlowBoundary::probeBoundary(const volVectorField& U, const volScalarField& p)
{
    for (const label patchi : faces_.physicalPatches)
    {
        const boolList free(
            findFreeFaces(U.boundaryField()[patchi], p.boundaryField()[patchi], phi_));
        forAll(free, i)
        {
            physical_[faces_.patchStart[patchi] + i - faces_.nTwoSided].free = free[i];
        }
    }
}

void FlowBoundary::readPatch(const fvPatchVectorField& U, const fvPatchScalarField& p)
{
    const fvPatch& patch = p.patch();
    if (patch.size() == 0)
    {
        return;
    }
    const scalarField slope(p.valueInternalCoeffs(patch.weights()));
    const scalarField offset(p.valueBoundaryCoeffs(patch.weights()));
    // An assignable boundary condition takes its value from the flux, which then cannot come from
    // that value
    const bool slopeIsOurs = takesGradientFromSolver(p);
    const bool fromCell = U.assignable() && !slopeIsOurs;
    const bool wedge = isA<wedgeFvPatch>(patch);

    forAll(patch, i)
    {
        Face& face = physical_[faces_.patchStart[patch.index()] + i - faces_.nTwoSided];
        if (face.pressureFixed == 1 && slope[i] == 0 && face.pressureOffset != offset[i])
        {
            fixedPressureHasMoved_ = true;
        }
        face.pressureFixed = 1 - slope[i];
        face.pressureOffset = slopeIsOurs ? 0 : offset[i];
        face.open = face.free ? face.pressureFixed : 0;
        const bool imposed =
            imposesInflow_ && face.pressureFixed < mostlyFree && (U[i] & patch.Sf()[i]) < 0;
        face.extrapolated = face.free && fromCell && !imposed;
        face.followsForce = face.pressureFixed == 0 && face.pressureOffset == 0 && !wedge;
    }
}

void FlowBoundary::findSealedRegions()
{
    // For each region: its open faces, and those with a fixed pressure
    Field<vector2D> counts(regions_.size(), Zero);
    const auto regionOf = [&](const label i)
    { return regions_.of(faces_.owner[faces_.nTwoSided + i]); };
    forAll(physical_, i)
    {
        counts[regionOf(i)] += vector2D(physical_[i].open > 0, physical_[i].pressureFixed > 0);
    }
    sumOverRanks(counts);

    // Where U and p are both fixed and nothing else is open, only a leak can set the level of p
    forAll(physical_, i)
    {
        if (counts[regionOf(i)].x() == 0)
        {
            physical_[i].open = physical_[i].pressureFixed;
        }
    }
    forAll(sealed_, region)
    {
        sealed_[region] = counts[region].y() == 0;
    }
}

void FlowBoundary::balanceOutflow(const volVectorField& U, scalarField& flux) const
{
    if (!anySealed())
    {
        return;
    }
    // For each region: the net outflow, and the outflow and area of its free faces
    vectorField totals(regions_.size(), Zero);
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const scalar free = (*this)[face].free;
        totals[regions_.of(faces_.owner[face])] +=
            vector(flux[face], free * max(flux[face], scalar(0)), free * mag(faces_.area[face]));
    }
    sumOverRanks(totals);

    forAll(totals, region)
    {
        if (sealed_[region] && totals[region].z() == 0 && totals[region].x() != 0)
        {
            const std::string problem = describeImbalance(faces_, regions_, region, U, flux);
            if (!problem.empty())
            {
                FatalErrorInFunction << "U, boundaryField: " << problem.c_str() << exit(FatalError);
            }
        }
    }

    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const label region = regions_.of(faces_.owner[face]);
        if (sealed_[region] && (*this)[face].free)
        {
            const scalar excess = totals[region].x();
            const scalar outflow = totals[region].y();
            // From rest there is hardly any outflow to scale, and it is spread evenly instead
            const bool scalable = outflow > 0.1 * mag(excess) && excess < outflow;
            flux[face] -= excess
                          * (scalable ? max(flux[face], scalar(0)) / outflow
                                      : mag(faces_.area[face]) / totals[region].z());
        }
    }
}

} // namespace collocated
} // namespace Foam
