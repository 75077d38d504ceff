// SPDX-License-Identifier: GPL-3.0-or-later

#include "FlowBoundary.H"

#include "fixedFluxPressureFvPatchScalarField.H"
#include "mixedFvPatchFields.H"
#include "wedgeFvPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Of sum |U||S| on the boundary: what rounded point coordinates can leak through a sliding wall
const scalar imbalanceTolerance = 1e-5;

} // namespace

bool fluxIsFree(const fvPatchVectorField& U)
{
    // Mirrors and wedges call themselves assignable, though nothing passes through them
    return !polyPatch::constraintType(U.patch().type())
           && (U.assignable() || isA<mixedFvPatchVectorField>(U));
}

std::string describeImbalance(const volVectorField& U)
{
    OStringStream patches;
    scalar inflow = 0;
    scalar outflow = 0;
    scalar scale = 0;
    const fvBoundaryMesh& boundary = U.mesh().boundary();
    for (label patchi = 0; patchi < U.mesh().boundaryMesh().nNonProcessor(); ++patchi)
    {
        if (!boundary[patchi].patch().coupled())
        {
            const vectorField& value = U.boundaryField()[patchi];
            const scalar net = gSum(value & boundary[patchi].Sf());
            const scalar size = gSum(mag(value) * boundary[patchi].magSf());
            (net > 0 ? outflow : inflow) += mag(net);
            scale += size;
            if (mag(net) > 0.01 * imbalanceTolerance * size)
            {
                patches << "\n    " << boundary[patchi].name() << ": " << mag(net) << " m3/s "
                        << (net > 0 ? "out" : "in");
            }
        }
    }
    if (mag(inflow - outflow) <= imbalanceTolerance * scale)
    {
        return "";
    }

    OStringStream text;
    if (min(inflow, outflow) <= imbalanceTolerance * scale)
    {
        text << (inflow > outflow ? "the inflow has no way out." : "the outflow has no way in.");
    }
    else
    {
        text << "the fixed inflow and outflow differ by " << mag(inflow - outflow) << " m3/s ("
             << 100 * mag(inflow - outflow) / inflow << "% of the inflow).";
    }
    text << patches.str().c_str()
         << "\n    Give one patch zeroGradient U and fixedValue p, or make the fluxes "
         << "balance. A moving wall must move along itself.";
    return text.str();
}

void FlowBoundary::update(const volVectorField& U, volScalarField& p, const BodyForce& force)
{
    for (const label patchi : faces_.physicalPatches)
    {
        if (auto* fixedFlux =
                dynamic_cast<fixedFluxPressureFvPatchScalarField*>(&p.boundaryFieldRef()[patchi]))
        {
            scalarField snGrad(fixedFlux->size(), 0.0);
            for (label i = 0; force.active() && i < snGrad.size(); ++i)
            {
                snGrad[i] =
                    force.rise[faces_.patchStart[patchi] + i] * fixedFlux->patch().deltaCoeffs()[i];
            }
            fixedFlux->updateSnGrad(snGrad);
        }
    }
    p.boundaryFieldRef().updateCoeffs();
    for (const label patchi : faces_.physicalPatches)
    {
        readPatch(U.boundaryField()[patchi], p.boundaryField()[patchi]);
    }

    const auto noneOpen = [&]()
    {
        return returnReduce(std::none_of(physical_.begin(), physical_.end(),
                                         [](const Face& face) { return face.open > 0; }),
                            andOp<bool>());
    };
    closed_ = noneOpen();
    if (closed_)
    {
        // Where U and p are both fixed and nothing else is open, only a leak can set the level of p
        for (Face& face : physical_)
        {
            face.open = face.pressureFixed;
        }
        closed_ = noneOpen();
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
    const scalarField inside(p.patchInternalField());
    const bool free = fluxIsFree(U);
    const bool extrapolated = free && U.assignable();
    const bool wedge = isA<wedgeFvPatch>(patch);

    forAll(patch, i)
    {
        const scalar fixed = 1 - slope[i];
        physical_[faces_.patchStart[patch.index()] + i - faces_.nLinked] = {
            fixed, free ? fixed : 0, slope[i] * inside[i] + offset[i], extrapolated,
            fixed == 0 && offset[i] == 0 && !wedge};
    }
}

void FlowBoundary::balanceOutflow(const volVectorField& U, scalarField& flux) const
{
    if (!closed_)
    {
        return;
    }
    DynamicList<label> adjustable;
    scalar excess = 0;
    scalar outflow = 0;
    scalar area = 0;
    for (const label patchi : faces_.physicalPatches)
    {
        const bool free = fluxIsFree(U.boundaryField()[patchi]);
        forAll(U.boundaryField()[patchi], i)
        {
            const label face = faces_.patchStart[patchi] + i;
            excess += flux[face];
            if (free)
            {
                adjustable.append(face);
                outflow += max(flux[face], scalar(0));
                area += mag(faces_.area[face]);
            }
        }
    }
    const vector totals = returnReduce(vector(excess, outflow, area), sumOp<vector>());
    excess = totals[0];
    outflow = totals[1];
    area = totals[2];

    if (area == 0 && excess != 0)
    {
        const std::string problem = describeImbalance(U);
        if (!problem.empty())
        {
            FatalErrorInFunction << "U, boundaryField: " << problem.c_str() << exit(FatalError);
        }
    }

    // From rest there is hardly any outflow to scale, and it is spread evenly instead
    const bool scalable = outflow > 0.1 * mag(excess) && excess < outflow;
    for (const label face : adjustable)
    {
        flux[face] -=
            excess
            * (scalable ? max(flux[face], scalar(0)) / outflow : mag(faces_.area[face]) / area);
    }
}

} // namespace collocated
} // namespace Foam
