// SPDX-License-Identifier: GPL-3.0-or-later

#include "HeatModule.H"

#include "ScalarModule.H"
#include "coupledPatches.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- U and T take turns, so internal waves are stable only while N^2 dt_U dt_T is below 4
const scalar largestStepProduct = 3;

//- Relative to a number, a few units in its last place
const scalar roundingMargin = 1e-15;

//- The time error of U is relative to no less than this fraction of the free-fall speed
const scalar leastFractionOfFreeFall = 1e-4;

} // namespace

// A stable stratification may start at rest. U then holds only what the rounding of T drives.
void HeatModule::recordIn(ConvergenceMonitor& monitor, const ResidualLog& log)
{
    recordScalar(temperature_, monitor, log);

    const scalar speed = buoyancy_.freeFallSpeed(temperatureRange_);
    const scalar rounding = roundingMargin * (mag(buoyancy_.meanTemperature()) + temperatureRange_);
    FieldHistory& velocity = monitor.field(flow_.U.name(), Role::velocity);
    velocity.possibleNorm = flow_.faces.uniformNorm(speed);
    velocity.noise =
        flow_.faces.uniformNorm(speed * rounding / (temperatureRange_ + rounding + ROOTVSMALL));
}

scalar HeatModule::updateDrivenSpeed()
{
    temperatureRange_ = buoyancy_.range();
    return buoyancy_.freeFallSpeed(temperatureRange_);
}

Scalar* HeatModule::coupledTemperature() const
{
    return flow_.plan.marches("T") == flow_.plan.flowMarches() ? &temperature_ : nullptr;
}

// V/dt_T at the limit of stability. N^2 = -beta g . grad T is the square of the buoyancy frequency.
scalarField HeatModule::leastInertia(const scalarField& velocityResponse) const
{
    scalarField inertia(velocityResponse.size());
    if (returnReduce(inertia.empty(), andOp<bool>()))
    {
        return inertia;
    }
    const vectorField& gradient = flow_.gradients().of(buoyancy_.T).byGauss(0);
    const vector up = -buoyancy_.properties.beta / largestStepProduct * buoyancy_.g;
    const scalarField& V = flow_.mesh.V();
    forAll(inertia, cell)
    {
        inertia[cell] = V[cell] * (up & gradient[cell]) * velocityResponse[cell];
    }
    return inertia;
}

void HeatModule::solve(const FlowAlgorithm& algorithm, const StepSettings& settings,
                       const IterationStage& stage)
{
    if (algorithm.correctsTemperature())
    {
        return;
    }
    const scalar factor = equationRelaxation(flow_.plan, flow_.mesh, "T", stage.finalRelaxation);
    const CorrectionSystem<scalar>& system = temperature_.assemble(
        cutRelaxation(factor, settings.coupled.cflCut), leastInertia(algorithm.velocityResponse()));
    scalarField change;
    log_.reportScalar(solver_.solve(buoyancy_.T, system, temperature_.fixedCells(), change),
                      system);

    // The mean of T drives no waves, and is the slowest mode of a room, so it needs no inertia
    temperature_.addHeldBackMean(change);
    temperature_.correct(change);
    holdStaticPressure(flow_, change);
}

void holdStaticPressure(Flow& flow, const scalarField& change)
{
    const Buoyancy& buoyancy = *flow.buoyancy();
    const scalarField mean(flow.regions.meanOf([&](const label cell) { return change[cell]; }));
    scalarField shift(flow.faces.nCells);
    forAll(shift, cell)
    {
        shift[cell] = buoyancy.properties.beta * buoyancy.gh(cell)
                      * (change[cell] - mean[flow.regions.of(cell)]);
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

scalar leastVelocityNorm(const Flow& flow, const scalar scaleOfT)
{
    const Buoyancy* buoyancy = flow.buoyancy();
    if (!buoyancy)
    {
        return 0;
    }
    const scalar difference = max(buoyancy->spread(), scaleOfT / flow.faces.uniformNorm(1));
    return flow.faces.uniformNorm(leastFractionOfFreeFall * buoyancy->freeFallSpeed(difference));
}

} // namespace collocated
} // namespace Foam
