// SPDX-License-Identifier: GPL-3.0-or-later

#include "ModelEquation.H"

#include "fvMatrices.H"

namespace Foam
{
namespace collocated
{

// In a steady flow the equation has no time term, whatever its own entry in ddtSchemes
ModelEquation::ModelEquation(Flow& flow, const word& name)
    : field(flow.mesh.lookupObjectRef<volScalarField>(name)),
      timeScheme(flow.plan, flow.mesh, flow.plan.flowMarches() ? name : flow.U.name(),
                 field.nOldTimes() > 0),
      transport(flow, field, "D" + name + "Eff", true, BoundaryTreatment::asInOpenFoam),
      flow_(flow), options_(flow.options(), field)
{
    timeScheme.keepHistory(field);
    transport.omitNeighbourCoeffs();
}

void ModelEquation::applyConstraints()
{
    if (options_.any())
    {
        options_.constrain(scalarField(field.size(), 1.0));
        field.correctBoundaryConditions();
    }
}

void ModelEquation::assemble(const scalarField& diffusivity, const ModelTraits& traits)
{
    transport.assemble(diffusivity);
    transport.addTimeDerivative(timeScheme);
    const scalarField& V = flow_.mesh.V();
    if (traits.gradientSourceFactor != 0)
    {
        const vectorField& gradient = transport.gradients().usual();
        forAll(V, cell)
        {
            transport.addToResidual(cell, V[cell] * traits.gradientSourceFactor
                                              * traits.diffusivitySlope * magSqr(gradient[cell]));
        }
    }
    if (options_.any())
    {
        transport.addSources(options_.sources());
        transport.impose(options_.constrain(transport.stiffness()));
    }
}

scalar ModelEquation::departureFrom(const fvScalarMatrix& theirs) const
{
    const scalarField& inflow = flow_.netInflow();
    const tmp<volScalarField> excess = theirs & field;
    const scalarField& V = flow_.mesh.V();

    scalar largest = 0;
    forAll(V, cell)
    {
        // OpenFOAM has a few terms in div(phi), which vanish as the flow converges
        const scalar allowance = 3 * mag(inflow[cell] * field[cell]);
        const scalar ours = transport.system().residual[cell];
        const scalar terms = mag(transport.diagonal()[cell] * field[cell]) + mag(ours) + ROOTVSMALL;
        const bool heldOrBounded = ours == 0;
        largest =
            max(largest,
                heldOrBounded ? 0 : (mag(ours + V[cell] * excess()[cell]) - allowance) / terms);
    }
    return largest;
}

void ModelEquation::gather(Pairs& x, const int half) const
{
    scalarField slots;
    flow_.faces.gather(field, slots);
    const scalar least = lowerBound();
    forAll(slots, slot)
    {
        x[slot][half] = max(slots[slot], least);
    }
}

void ModelEquation::scatter(const Pairs& x, const int half, const scalar relaxation)
{
    scalarField& values = field.primitiveFieldRef();
    forAll(values, cell)
    {
        values[cell] = relaxation * x[cell][half] + (1 - relaxation) * values[cell];
    }
    field.correctBoundaryConditions();
    options_.correct();
}

} // namespace collocated
} // namespace Foam
