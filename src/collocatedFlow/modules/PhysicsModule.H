// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ConvergenceMonitor.H"
#include "Flow.H"
#include "ResidualLog.H"

namespace Foam
{
namespace collocated
{

//- A part of the physics, with the fields that it solves for and their scales. Each module also has
//  a step of its own, which NonlinearSolver takes in every iteration.
class PhysicsModule
{
public:
    virtual ~PhysicsModule() = default;

    //- Adds the present fields to their histories, with the residuals of the iteration that led to
    //  them. Collective.
    virtual void recordIn(ConvergenceMonitor& monitor, const ResidualLog& log) = 0;
};

//- The name under which the monitor keeps the sum of the viscosities
const char* const effectiveViscosityName = "nuEff";

//- Calls visitor(field) for the field of that name, whatever its rank
template<class Visitor>
void visitField(const Flow& flow, const word& name, Visitor&& visitor)
{
    if (name == effectiveViscosityName)
    {
        visitor(flow.turbulence().nuEff()());
    }
    else if (const auto* scalarValued = flow.mesh.findObject<volScalarField>(name))
    {
        visitor(*scalarValued);
    }
    else if (const auto* vectorValued = flow.mesh.findObject<volVectorField>(name))
    {
        visitor(*vectorValued);
    }
    else if (const auto* tensorValued = flow.mesh.findObject<volSymmTensorField>(name))
    {
        visitor(*tensorValued);
    }
}

//- A visitor that records a field whose solution may be zero
struct RecordField
{
    ConvergenceMonitor& monitor;
    Role role;
    scalar residual;

    template<class VolField>
    void operator()(const VolField& field) const
    {
        FieldHistory& history = monitor.field(field.name(), role);
        history.mayVanish = true;
        history.byVariation =
            role == Role::transported && pTraits<typename VolField::value_type>::rank == 0;
        history.record(field, residual);
    }
};

} // namespace collocated
} // namespace Foam
