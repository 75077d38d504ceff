// SPDX-License-Identifier: GPL-3.0-or-later

#include "boundaryProbes.H"
#include "caseChecks.H"
#include "imbalance.H"
#include "sumOverRanks.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- For each region, whether the flux through any face can give way
boolList findOpenRegions(const Flow& flow, const Regions& regions, Findings& findings)
{
    scalarField nOpen(regions.size(), 0.0);
    for (const label patchi : flow.faces.physicalPatches)
    {
        const fvPatchScalarField& p = flow.p.boundaryField()[patchi];
        const boolList free(findFreeFaces(flow.U.boundaryField()[patchi], p, flow.phi()));
        const scalarField slope(p.fixesValue()
                                    ? evaluatedCopy(p)().valueInternalCoeffs(p.patch().weights())()
                                    : scalarField(p.size(), 1.0));
        bool bothFixed = false;
        forAll(free, i)
        {
            nOpen[regions.of(p.patch().faceCells()[i])] += free[i] || p.fixesValue();
            bothFixed = bothFixed || (!free[i] && slope[i] == 0);
        }
        if (bothFixed)
        {
            findings.warning(fileOf(flow.p), "boundaryField/" + p.patch().name())
                << "U and p are both fixed on this patch, which over-determines the flow. Make one "
                   "of them zeroGradient.";
        }
    }
    sumOverRanks(nOpen);

    boolList open(regions.size());
    forAll(open, region)
    {
        open[region] = nOpen[region] > 0;
    }
    return open;
}

//- The flux that U prescribes on the physical faces. False if a boundary condition has yet to find
//  its values, as a flow rate has; the first iteration then makes the same check.
bool findPrescribedFlux(const Flow& flow, scalarField& flux)
{
    const FaceMesh& faces = flow.faces;
    flux = scalarField(faces.nFaces, 0.0);
    bool known = true;
    for (const label patchi : faces.physicalPatches)
    {
        const fvPatchVectorField& U = flow.U.boundaryField()[patchi];
        const scalarField through(evaluatedCopy(U)() & U.patch().Sf());
        const scalarField stored(U & U.patch().Sf());
        known = known && sumMag(through - stored) <= ROOTSMALL * sum(mag(U) * U.patch().magSf());
        std::copy(through.begin(), through.end(), flux.begin() + faces.patchStart[patchi]);
    }
    flow.makeRelative(flux);
    return returnReduce(known, andOp<bool>());
}

} // namespace

void checkOpenings(const Flow& flow, Findings& findings)
{
    const Regions& regions = flow.regions;
    const boolList open(findOpenRegions(flow, regions, findings));
    scalarField flux;
    if (!open.found(false) || !findPrescribedFlux(flow, flux))
    {
        return;
    }
    forAll(open, region)
    {
        const std::string imbalance =
            open[region] ? "" : describeImbalance(flow.faces, regions, region, flow.U, flux);
        if (!imbalance.empty())
        {
            findings.error(fileOf(flow.U), "boundaryField") << imbalance.c_str();
        }
    }
}

} // namespace collocated
} // namespace Foam
