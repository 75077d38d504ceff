// SPDX-License-Identifier: GPL-3.0-or-later

#include "SolvedFields.H"

#include "ObservedMesh.H"
#include "fixedValueFvPatchFields.H"
#include "vector2D.H"

namespace Foam
{
namespace collocated
{

namespace
{

const word effectiveViscosity("nuEff");

//- A few units in the last place
const scalar roundingMargin = 1e-15;

//- Of this rank
struct BoundarySpeeds
{
    explicit BoundarySpeeds(const volVectorField& U)
    {
        for (const fvPatchVectorField& patch : U.boundaryField())
        {
            if (patch.fixesValue() && !patch.assignable() && patch.size() > 0)
            {
                const scalar speedSqr = max(magSqr(patch));
                imposedSqr = max(imposedSqr, speedSqr);
                prescribedSqr =
                    max(prescribedSqr, isA<fixedValueFvPatchVectorField>(patch) ? speedSqr : 0);
            }
        }
    }

    //- The largest on the patches that drive the flow, such as a far field
    scalar imposedSqr = 0;

    //- The largest on those of them whose values do not follow the cells anywhere
    scalar prescribedSqr = 0;
};

struct RecordField
{
    ConvergenceMonitor& monitor;
    ConvergenceMonitor::Role role;
    scalar residual;

    template<class VolField>
    void operator()(const VolField& field) const
    {
        FieldHistory& history = monitor.field(field.name(), role);
        history.mayVanish = true;
        history.record(field, residual);
    }
};

struct FindPeak
{
    scalar largestSqr = 0;
    label cell = -1;

    template<class VolField>
    void operator()(const VolField& field)
    {
        for (label i = 0; i < field.size() && largestSqr < VGREAT; ++i)
        {
            const scalar sizeSqr = magSqr(field[i]);
            if (!(sizeSqr <= largestSqr))
            {
                largestSqr = std::isfinite(sizeSqr) ? sizeSqr : VGREAT;
                cell = i;
            }
        }
    }
};

} // namespace

template<class Visitor>
void SolvedFields::visit(const word& name, Visitor& visitor) const
{
    if (name == effectiveViscosity)
    {
        visitor(flow_.turbulence().nuEff()());
    }
    else if (const auto* scalarValued = flow_.mesh.findObject<volScalarField>(name))
    {
        visitor(*scalarValued);
    }
    else if (const auto* vectorValued = flow_.mesh.findObject<volVectorField>(name))
    {
        visitor(*vectorValued);
    }
    else if (const auto* tensorValued = flow_.mesh.findObject<volSymmTensorField>(name))
    {
        visitor(*tensorValued);
    }
}

void SolvedFields::recordIn(ConvergenceMonitor& monitor, const ResidualLog& log)
{
    if (!flow_.frozen)
    {
        FieldHistory& velocity = monitor.field(flow_.U.name(), Role::velocity);
        velocity.mayVanish = !velocityIsImposed_;
        if (flow_.buoyancy())
        {
            allowForRest(velocity);
        }
        velocity.record(flow_.U, max(log.residual(flow_.U.name()), log.residual(flow_.p.name())));
        RecordField{monitor, Role::pressure, log.residual(flow_.p.name())}(flow_.p);
        recordModel(monitor, log);
    }
    auto imbalances = log.imbalances();
    for (const Scalar& transported : scalars_.declared())
    {
        const word& name = transported.field().name();
        FieldHistory& history = monitor.field(name, Role::transported);
        history.datum = transported.datum();
        history.noise = flow_.faces.uniformNorm(roundingMargin * mag(history.datum));
        history.record(transported.field(), imbalances[name]);
    }
    recordObjectFields(monitor, log);
}

// A stable stratification may start at rest. U then holds only what the rounding of T drives.
void SolvedFields::allowForRest(FieldHistory& velocity) const
{
    const Buoyancy& buoyancy = *flow_.buoyancy();
    const scalar speed = buoyancy.freeFallSpeed(temperatureRange_);
    const scalar rounding = roundingMargin * (mag(buoyancy.datum()) + temperatureRange_);
    velocity.possibleNorm = flow_.faces.uniformNorm(speed);
    velocity.noise =
        flow_.faces.uniformNorm(speed * rounding / (temperatureRange_ + rounding + ROOTVSMALL));
}

void SolvedFields::recordModel(ConvergenceMonitor& monitor, const ResidualLog& log)
{
    if (flow_.turbulent())
    {
        monitor.field(effectiveViscosity, Role::effectiveViscosity)
            .record(flow_.turbulence().nuEff()(), 0);
    }
    auto residuals = ObservedMesh::of(flow_.mesh).initialResiduals(ObservedMesh::Owner::model);
    for (const volScalarField& field : flow_.turbulence().solvedScalars())
    {
        if (log.residuals().count(field.name()))
        {
            residuals[field.name()] = log.residual(field.name());
        }
    }
    for (const auto& named : residuals)
    {
        modelFields_.insert(named.first);
    }
    for (const word& name : modelFields_)
    {
        const RecordField record{monitor, Role::model, residuals[name]};
        visit(name, record);
    }
}

// An object need not run in every step, and a step without it must not look like convergence
void SolvedFields::recordObjectFields(ConvergenceMonitor& monitor, const ResidualLog& log)
{
    const ObservedMesh& mesh = ObservedMesh::of(flow_.mesh);
    const auto& normalised = mesh.initialResiduals(ObservedMesh::Owner::functionObject);
    auto residuals = mesh.imbalances();
    residuals.insert(normalised.begin(), normalised.end());
    const std::set<word> active = scalars_.activeObjectFields();
    for (const word& name : active)
    {
        objectFields_.insert(name);
        transportFields_.insert(name);
        if (log.imbalances().count(name))
        {
            residuals[name] = log.imbalances().at(name);
        }
    }
    for (const auto& named : residuals)
    {
        const auto* field = flow_.mesh.findObject<regIOobject>(named.first);
        if (field && field->writeOpt() == IOobject::AUTO_WRITE)
        {
            objectFields_.insert(named.first);
        }
    }
    for (const word& name : transportFields_)
    {
        if (!active.count(name) && !residuals.count(name))
        {
            objectFields_.erase(name);
            monitor.forgetField(name);
        }
    }
    for (const word& name : objectFields_)
    {
        monitor.field(name, Role::transported);
        if (residuals.count(name))
        {
            const RecordField record{monitor, Role::transported, residuals[name]};
            visit(name, record);
        }
    }
}

Peak SolvedFields::recordSpeedIn(ConvergenceMonitor& monitor)
{
    const BoundarySpeeds local(flow_.U);
    const vector2D largestSqr =
        returnReduce(vector2D(local.imposedSqr, local.prescribedSqr), maxOp<vector2D>());
    velocityIsImposed_ = largestSqr.x() > 0;

    Peak peak = peakOf(flow_.U.name());
    scalar driven = std::sqrt(largestSqr.y());
    if (const Buoyancy* buoyancy = flow_.buoyancy())
    {
        temperatureRange_ = buoyancy->range();
        driven = max(driven, buoyancy->freeFallSpeed(temperatureRange_));
    }
    monitor.recordSpeed(peak.magnitude, driven);
    return peak;
}

Peak SolvedFields::peakOf(const word& name) const
{
    FindPeak local;
    visit(name, local);
    const scalar largestSqr = returnReduce(local.largestSqr, maxOp<scalar>());
    const Time& clock = flow_.mesh.time();
    return {name, std::sqrt(largestSqr), local.largestSqr == largestSqr ? local.cell : -1,
            clock.timeName(), clock.timeIndex()};
}

} // namespace collocated
} // namespace Foam
