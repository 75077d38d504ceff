// SPDX-License-Identifier: GPL-3.0-or-later

#include "InsulatedRegions.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- A net input below this share of all inputs is round-off, and so is a change of it
const scalar negligibleInput = 1e-9;

} // namespace

void InsulatedRegions::update()
{
    const scalarField ties(mayBeAny_ ? equation_.tiesToBoundary() : scalarField());
    mayBeAny_ = ties.found(0);
    if (!mayBeAny_)
    {
        surplus_ = 0;
        return;
    }
    balances_ = vectorField(ties * vector(1, 0, 0));
    for (label patchi = 0; patchi < flow_.mesh.boundaryMesh().nNonProcessor(); ++patchi)
    {
        const scalarField inflow(equation_.inflowThrough(patchi, 0));
        balances_ += inflow * vector(0, 1, 0) + mag(inflow) * vector(0, 0, 1);
    }
}

void InsulatedRegions::addSources(const Sources<scalar>& sources)
{
    const scalarField& V = flow_.mesh.V();
    const auto termsIn = [&](const label cell)
    { return V[cell] * vector(sources.sink[cell], sources.rate[cell], mag(sources.rate[cell])); };
    if (mayBeAny_)
    {
        balances_ += flow_.regions.sumOf<vector>(termsIn);
    }
}

void InsulatedRegions::complete()
{
    if (!mayBeAny_)
    {
        return;
    }
    scalarField nFixed(balances_.size(), 0.0);
    for (const label cell : equation_.fixedCells())
    {
        ++nFixed[flow_.regions.of(cell)];
    }
    sumOverRanks(nFixed);

    lastNetInputs_.resize(balances_.size(), 0.0);
    keepsContent_.resize(balances_.size());
    surplus_ = 0;
    forAll(balances_, region)
    {
        const bool isFree = balances_[region].x() == 0 && nFixed[region] == 0;
        const scalar net = balances_[region].y();
        const scalar negligible = negligibleInput * balances_[region].z();
        keepsContent_[region] = isFree && mag(net) <= negligible;

        // A source that is left explicit may still respond to the field, and so find a balance
        if (isFree && !keepsContent_[region] && mag(net - lastNetInputs_[region]) <= negligible)
        {
            surplus_ = mag(net) > mag(surplus_) ? net : surplus_;
        }
        lastNetInputs_[region] = net;
    }
}

void InsulatedRegions::keepContents(scalarField& correction) const
{
    if (!mayBeAny_ || !keepsContent_.found(true))
    {
        return;
    }
    const Regions& regions = flow_.regions;
    const scalarField mean(regions.meanOf([&](const label cell) { return correction[cell]; }));
    for (label cell = 0; cell < flow_.faces.nCells; ++cell)
    {
        correction[cell] -= keepsContent_[regions.of(cell)] ? mean[regions.of(cell)] : 0;
    }
}

} // namespace collocated
} // namespace Foam
