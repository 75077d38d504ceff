// SPDX-License-Identifier: GPL-3.0-or-later

#include "PressureLevel.H"

#include "boundaryProbes.H"

namespace Foam
{
namespace collocated
{

PressureLevel::PressureLevel(Flow& flow, const Regions& regions, GaugePressure& gauge)
    : p_(flow.p), buoyancy_(flow.buoyancy()), regions_(regions), gauge_(gauge),
      value_(flow.plan.pressureReference.getOrDefault<scalar>("pRefValue", 0))
{
    boolList floats(regions.size(), true);
    const Range fixed = findFixedValues(floats);
    anyFloats_ = floats.found(true);
    allFloat_ = !floats.found(false);
    if (anyFloats_)
    {
        chooseReferences(floats, flow.plan);
    }
    if (!fixed.patch.empty())
    {
        startAt(fixed, flow.U);
    }
    if (flow.fluxIsGuessed())
    {
        replacePlaceholders();
    }
    const scalar nearestToZero = min(max(fixed.lowest, scalar(0)), fixed.highest);
    gauge_.setDatum(fixed.patch.empty() ? value_ : nearestToZero, p_.size());
}

PressureLevel::Range PressureLevel::findFixedValues(boolList& floats) const
{
    Range range;
    scalarField nFixed(regions_.size(), 0.0);
    for (const fvPatchScalarField& patchField : p_.boundaryField())
    {
        if (patchField.fixesValue())
        {
            const scalarField values(evaluatedCopy(patchField)());
            const scalar lowest = gMin(values);
            range.patch = lowest < range.lowest ? patchField.patch().name() : range.patch;
            range.lowest = min(range.lowest, lowest);
            range.highest = max(range.highest, gMax(values));
            for (const label cell : patchField.patch().faceCells())
            {
                ++nFixed[regions_.of(cell)];
            }
        }
    }
    sumOverRanks(nFixed);
    forAll(floats, region)
    {
        floats[region] = nFixed[region] == 0;
    }
    return range;
}

// The starting pressure is only a guess, and a jump to the boundary would destabilise the first
// iterations
void PressureLevel::startAt(const Range& fixed, const volVectorField& U)
{
    const scalar lowest = gMin(p_.primitiveField());
    const scalar highest = gMax(p_.primitiveField());
    const scalar shift = fixed.lowest > highest   ? fixed.lowest - lowest
                         : fixed.highest < lowest ? fixed.highest - highest
                                                  : 0;
    if (mag(shift) > 10 * (highest - lowest) + gMax(magSqr(U.primitiveField())))
    {
        Info << "The patch " << fixed.patch << " is at " << fixed.lowest
             << " but the interior starts at " << lowest << ", so p is shifted by " << shift << nl
             << endl;
        p_.primitiveFieldRef() += shift;
        for (fvPatchScalarField& patchField : p_.boundaryFieldRef())
        {
            patchField == patchField + (patchField.fixesValue() ? 0 : shift);
        }
    }
}

// SIMPLE moves the boundary values from where they stand to where their boundary conditions put
// them
void PressureLevel::replacePlaceholders()
{
    for (fvPatchScalarField& patchField : p_.boundaryFieldRef())
    {
        if (patchField.fixesValue() && gMax(mag(evaluatedCopy(patchField)() - patchField)) > 0)
        {
            patchField == patchField.patchInternalField();
        }
        if (hasJump(patchField))
        {
            const scalarField& weights = patchField.patch().weights();
            patchField
                == weights* patchField.patchInternalField()
                       + (1 - weights) * patchField.patchNeighbourField();
        }
    }
}

label PressureLevel::namedCell(const dictionary& settings) const
{
    const fvMesh& mesh = p_.mesh();
    const label cell = settings.get<label>("pRefCell");
    const label available = returnReduce(UPstream::master() ? mesh.nCells() : 0, sumOp<label>());
    if (cell < 0 || cell >= available)
    {
        FatalIOErrorInFunction(settings)
            << "pRefCell is " << cell << ". Give a cell from 0 to " << available - 1
            << ", or a pRefPoint." << exit(FatalIOError);
    }
    return UPstream::master() ? cell : -1;
}

void PressureLevel::chooseReferences(const boolList& floats, const RunPlan& plan)
{
    const fvMesh& mesh = p_.mesh();
    const dictionary& settings = plan.pressureReference;
    Info << "No patch fixes p" << (allFloat_ ? "" : " in a sealed region of the mesh")
         << ", so its level is held at " << value_ << " in one cell" << nl << endl;

    // As in simpleFoam, the entries are not read where some patch fixes p
    label named = -1;
    point target = mesh.bounds().min();
    if (allFloat_ && settings.found("pRefCell"))
    {
        named = namedCell(settings);
    }
    else if (allFloat_ && settings.readIfPresent("pRefPoint", target))
    {
        boundBox domain(mesh.bounds());
        domain.inflate(1e-6);
        if (!domain.contains(target))
        {
            FatalIOErrorInFunction(settings)
                << "pRefPoint " << target << " lies outside the mesh. Give a point within "
                << mesh.bounds() << '.' << exit(FatalIOError);
        }
    }
    else if (allFloat_)
    {
        Info << plan.algorithm << " has no pRefCell or pRefPoint: taking the cell nearest to "
             << target << nl << endl;
    }

    const label namedRegion = returnReduce(named >= 0 ? regions_.of(named) : -1, maxOp<label>());
    forAll(floats, region)
    {
        const label cell = !floats[region]         ? -1
                           : region == namedRegion ? named
                                                   : regions_.nearestCell(region, target);
        if (cell >= 0)
        {
            references_.append(cell);
        }
    }
}

} // namespace collocated
} // namespace Foam
