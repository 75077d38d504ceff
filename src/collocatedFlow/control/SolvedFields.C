// SPDX-License-Identifier: GPL-3.0-or-later

#include "SolvedFields.H"

#include "ObservedMesh.H"
#include "fixedValueFvPatchFields.H"
#include "vector2D.H"

#include <set>

namespace Foam
{
namespace collocated
{

namespace
{

const word effectiveViscosity("nuEff");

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

const std::map<word, scalar>& SolvedFields::residualsByOpenFoam() const
{
    return dynamic_cast<const ObservedMesh&>(flow_.mesh).initialResiduals();
}

void SolvedFields::notePassiveFields()
{
    for (const auto& named : residualsByOpenFoam())
    {
        others_.insert({named.first, Role::other});
    }
}

void SolvedFields::recordIn(ConvergenceMonitor& monitor, const ResidualLog& log)
{
    std::set<word> own{flow_.U.name()};
    if (!flow_.frozen)
    {
        FieldHistory& velocity = monitor.field(flow_.U.name(), Role::velocity);
        velocity.mayVanish = !velocityIsImposed_;
        velocity.record(flow_.U, max(log.residual(flow_.U.name()), log.residual(flow_.p.name())));
    }
    if (!flow_.frozen && flow_.turbulent())
    {
        monitor.field(effectiveViscosity, Role::effectiveViscosity)
            .record(flow_.turbulence().nuEff()(), 0);
    }
    for (const Scalar& transported : scalars_.all())
    {
        const word& name = *own.insert(transported.field().name()).first;
        monitor.field(name, Role::transported).record(transported.field(), log.residual(name));
    }

    std::map<word, scalar> residuals = log.residuals();
    residuals.insert(residualsByOpenFoam().begin(), residualsByOpenFoam().end());
    for (const auto& named : residuals)
    {
        if (!own.count(named.first))
        {
            others_.insert(
                {named.first, named.first == flow_.p.name() ? Role::other : Role::model});
        }
    }
    for (const auto& named : others_)
    {
        const RecordField record{monitor, named.second, residuals[named.first]};
        visit(named.first, record);
    }
}

Peak SolvedFields::recordSpeedIn(ConvergenceMonitor& monitor)
{
    const BoundarySpeeds local(flow_.U);
    const vector2D largestSqr =
        returnReduce(vector2D(local.imposedSqr, local.prescribedSqr), maxOp<vector2D>());
    velocityIsImposed_ = largestSqr.x() > 0;

    Peak peak = peakOf(flow_.U.name());
    monitor.recordSpeed(peak.magnitude, std::sqrt(largestSqr.y()));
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
