// SPDX-License-Identifier: GPL-3.0-or-later

#include "temperatureStep.H"

#include "coupledPatches.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- U and T take turns, so internal waves are stable only while N^2 dt_U dt_T is below 4
const scalar largestStepProduct = 3;

//- V/dt_T for that limit. N^2 = -beta g . grad T is the square of the buoyancy frequency.
scalarField leastInertia(const Flow& flow, const scalarField& velocityResponse)
{
    const Buoyancy& buoyancy = *flow.buoyancy();
    const vectorField& gradient = flow.gradients().of(buoyancy.T).byGauss(0);
    const vector up = -buoyancy.properties.beta / largestStepProduct * buoyancy.g;
    const scalarField& V = flow.mesh.V();
    scalarField inertia(velocityResponse.size());
    forAll(inertia, cell)
    {
        inertia[cell] = V[cell] * (up & gradient[cell]) * velocityResponse[cell];
    }
    return inertia;
}

} // namespace

void holdStaticPressure(Flow& flow, const scalarField& change)
{
    const Buoyancy& buoyancy = *flow.buoyancy();
    const scalar mean = flow.faces.average(change);
    scalarField shift(flow.faces.nCells);
    forAll(shift, cell)
    {
        shift[cell] = buoyancy.properties.beta * buoyancy.gh(cell) * (change[cell] - mean);
    }

    flow.p.primitiveFieldRef() += shift;
    for (const label patchi : flow.faces.physicalPatches)
    {
        fvPatchScalarField& patchField = flow.p.boundaryFieldRef()[patchi];
        if (!patchField.fixesValue())
        {
            patchField == patchField + patchField.patch().patchInternalField(shift);
        }
    }
    updateCoupledPatches(flow.p);
}

void solveTemperature(Flow& flow, Scalar& temperature, const scalar relaxation,
                      const scalarField* velocityResponse, const CorrectionSolver& solver,
                      ResidualLog& log)
{
    const CorrectionSystem<scalar>& system = temperature.assemble(
        relaxation, velocityResponse ? leastInertia(flow, *velocityResponse) : scalarField());
    scalarField change;
    log.reportScalar(solver.solve(temperature.field(), system, temperature.fixedCells(), change),
                     system);
    // The mean of T drives no waves, and is the slowest mode of a room
    change += temperature.heldBackMean(change);
    temperature.correct(change);
    holdStaticPressure(flow, change);
}

} // namespace collocated
} // namespace Foam
