// SPDX-License-Identifier: GPL-3.0-or-later

#include "startingValues.H"

#include "boundaryProbes.H"
#include "wallFvPatch.H"

namespace Foam
{
namespace collocated
{

bool lacksStartingValues(const volScalarField& field)
{
    const bool mostlyZero = gAverage(neg(field.primitiveField() - 2 * SMALL)()) > 0.5;
    return gMin(field.primitiveField()) < 0 || mostlyZero;
}

scalar largestInflowValue(const volScalarField& field)
{
    scalar largest = 0;
    for (const fvPatchScalarField& patch : field.boundaryField())
    {
        // Many boundary conditions hold only a placeholder until they are evaluated
        if (patch.fixesValue() && !isA<wallFvPatch>(patch.patch()))
        {
            largest = max(largest, gMax(evaluatedCopy(patch)()));
        }
    }
    return largest;
}

void startDissipationFromInflow(const fvMesh& mesh)
{
    for (const word name : {"epsilon", "omega"})
    {
        auto* field = mesh.getObjectPtr<volScalarField>(name);
        if (field && field->writeOpt() == IOobject::AUTO_WRITE && lacksStartingValues(*field))
        {
            const scalar inflow = largestInflowValue(*field);
            field->primitiveFieldRef() = inflow;
            for (fvPatchScalarField& patch : field->boundaryFieldRef())
            {
                const scalarField isZero(neg(patch - 2 * SMALL));
                patch == patch + isZero* inflow;
            }
        }
    }
}

} // namespace collocated
} // namespace Foam
