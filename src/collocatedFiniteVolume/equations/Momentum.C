// SPDX-License-Identifier: GPL-3.0-or-later

#include "Momentum.H"

#include "IOMRFZoneList.H"

#include "fvOptionList.H"
#include "porousDrag.H"
#include "viscousStress.H"

namespace Foam
{
namespace collocated
{

Momentum::Momentum(Flow& flow)
    : timeScheme(flow.mesh, flow.U.name(), flow.U.nOldTimes() > 0 && flow.phi.nOldTimes() > 0),
      equation(flow.faces, flow.U, flow.phi, "nuEff"), options(flow.options(), flow.U),
      boundary(flow.faces, flow.phi), force(flow.faces), pressureGradient(flow.faces),
      mobility(flow.faces.nSlots), flow_(flow), faces_(flow.faces)
{
    equation.fluxWillBalance = timeScheme.steady();
    timeScheme.keepHistory(flow.U);
    timeScheme.keepHistory(flow.phi);
}

void Momentum::assemble()
{
    const scalarField& V = flow_.mesh.V();

    assembleTransport();
    addCoriolisForce();
    if (options.any())
    {
        addOptions();
    }
    else
    {
        force.clear();
    }

    boundary.update(flow_.U, flow_.p, force);
    pressureGradient.update(flow_.p, gauge, boundary, force);
    forAll(V, cell)
    {
        equation.system.residual[cell] -= V[cell] * pressureGradient.inMomentum()[cell];
        mobility[cell] = V[cell] / (equation.diagonal[cell] + ROOTVSMALL);
    }
    faces_.halo.exchange(mobility);
    faces_.extrapolate(mobility);

    equation.addTimeDerivative(timeScheme);
    for (label cell = 0; faces_.solved != vector::one && cell < faces_.nCells; ++cell)
    {
        equation.system.residual[cell] =
            cmptMultiply(faces_.solved, equation.system.residual[cell]);
    }
}

void Momentum::assembleTransport()
{
    flow_.rotatingZones().correctBoundaryVelocity(flow_.U);
    if (flow_.stress() == Flow::Stress::constantViscosity)
    {
        // The transposed gradient has no divergence then, and is left out
        const tmp<volScalarField> nu = flow_.nu();
        equation.setDiffusivity(faces_.nCells ? nu()[0] : 0);
        equation.assemble(flow_.flux);
        return;
    }

    if (flow_.stress() == Flow::Stress::variableViscosity)
    {
        const tmp<volScalarField> nuEff = flow_.nuEff();
        equation.setDiffusivity(nuEff());
        equation.assemble(flow_.flux);
        addTransposedStress(faces_, flow_.U, nuEff(), equation);
        return;
    }

    const Flow::SplitStress stress = flow_.splitStress();
    equation.setDiffusivity(stress.viscosity());
    equation.assemble(flow_.flux);
    forAll(stress.remainder(), cell)
    {
        equation.system.residual[cell] += flow_.mesh.V()[cell] * stress.remainder()[cell];
    }
}

void Momentum::addOptions()
{
    options.evaluate();
    PorousDrag drag(flow_, options.sink);
    force.excessDrag.transfer(drag.excess);
    options.addSources(equation);
    for (label cell = 0; !force.excessDrag.empty() && cell < faces_.nCells; ++cell)
    {
        equation.system.rowSum[cell] += flow_.mesh.V()[cell] * force.excessDrag[cell];
    }
    force.update(options.rate, options.sink, equation.diagonal, drag.zone);
}

// Not balanced as a body force: where it jumps, at the edge of a zone,
// the convection jumps with it and the pressure stays smooth.
void Momentum::addCoriolisForce()
{
    if (flow_.rotatingZones().size())
    {
        const tmp<volVectorField> acceleration = flow_.rotatingZones().DDt(flow_.U);
        forAll(acceleration(), cell)
        {
            equation.system.residual[cell] -= flow_.mesh.V()[cell] * acceleration()[cell];
        }
    }
}

} // namespace collocated
} // namespace Foam
