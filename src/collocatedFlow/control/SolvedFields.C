// SPDX-License-Identifier: GPL-3.0-or-later

#include "SolvedFields.H"

#include "ObservedMesh.H"
#include "fixedValueFvPatchFields.H"

namespace Foam
{
namespace collocated
{

namespace
{

bool anyVelocityImposed(const volVectorField& U)
{
    bool imposed = false;
    for (const fvPatchVectorField& patch : U.boundaryField())
    {
        imposed = imposed || (patch.fixesValue() && !patch.assignable() && sum(magSqr(patch)) > 0);
    }
    return returnReduce(imposed, orOp<bool>());
}

scalar largestPrescribedSpeed(const volVectorField& U)
{
    scalar largest = 0;
    for (const fvPatchVectorField& patch : U.boundaryField())
    {
        if (!patch.assignable() && patch.size() > 0 && isA<fixedValueFvPatchVectorField>(patch))
        {
            largest = max(largest, max(magSqr(patch)));
        }
    }
    return std::sqrt(returnReduce(largest, maxOp<scalar>()));
}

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
    if (const auto* scalarValued = flow_.mesh.findObject<volScalarField>(name))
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
    using Role = ConvergenceMonitor::Role;
    std::set<word> own{flow_.U.name()};
    if (!flow_.frozen)
    {
        FieldHistory& velocity = monitor.field(flow_.U.name(), Role::velocity);
        velocity.mayVanish = !anyVelocityImposed(flow_.U);
        velocity.record(flow_.U, max(log.residual(flow_.U.name()), log.residual(flow_.p.name())));
    }
    if (!flow_.frozen && flow_.turbulent())
    {
        monitor.field("nuEff", Role::effectiveViscosity).record(flow_.turbulence().nuEff()(), 0);
    }
    for (const Scalar& transported : scalars_.all())
    {
        const word& name = *own.insert(transported.field().name()).first;
        monitor.field(name, Role::transported).record(transported.field(), log.residual(name));
    }

    std::map<word, scalar> residuals = log.residuals();
    const auto& byOpenFoam = dynamic_cast<const ObservedMesh&>(flow_.mesh).initialResiduals();
    residuals.insert(byOpenFoam.begin(), byOpenFoam.end());
    for (const auto& named : residuals)
    {
        if (!own.count(named.first))
        {
            others_.insert(named.first);
        }
    }
    for (const word& name : others_)
    {
        const RecordField record{
            monitor, flow_.turbulence().solves(name) ? Role::model : Role::other, residuals[name]};
        visit(name, record);
    }
}

Peak SolvedFields::recordSpeedIn(ConvergenceMonitor& monitor) const
{
    Peak peak = peakOf(flow_.U.name());
    monitor.recordSpeed(peak.magnitude, largestPrescribedSpeed(flow_.U));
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
