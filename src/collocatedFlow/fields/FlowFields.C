// SPDX-License-Identifier: GPL-3.0-or-later

#include "FlowFields.H"

namespace Foam
{
namespace collocated
{

FlowFields::FlowFields(const fvMesh& mesh, const RunPlan& plan)
    : U(runField(mesh, "U", IOobject::MUST_READ), mesh),
      p(runField(mesh, plan.pressureName(), IOobject::READ_IF_PRESENT), mesh,
        dimensionedScalar(sqr(dimVelocity), Zero))
{
    if (!runField(mesh, p.name(), IOobject::MUST_READ).typeHeaderOk<volScalarField>(true))
    {
        if (!plan.frozen)
        {
            FatalErrorInFunction << "The field " << p.objectPath() << " is missing."
                                 << exit(FatalError);
        }
        p.writeOpt() = IOobject::NO_WRITE;
    }
}

} // namespace collocated
} // namespace Foam
