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
      boundary(flow.faces, flow.phi), force(flow.faces), lag(flow.faces),
      pressureGradient(flow.faces), mobility(flow.faces.nSlots), flow_(flow), faces_(flow.faces)
{
    equation.fluxWillBalance = timeScheme.steady();
    timeScheme.keepHistory(flow.U);
    timeScheme.keepHistory(flow.phi);
}

void Momentum::assemble(const bool lagged)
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

    lag.clear();
    if (lagged)
    {
        lag.remember(flow_.p);
        pressureGradient.findDeparture(flow_.p, gauge);
        boundary.update(flow_.U, flow_.p, force);
        lag.measure(flow_.p, boundary);
    }
    else
    {
        boundary.update(flow_.U, flow_.p, force);
        pressureGradient.findDeparture(flow_.p, gauge);
    }
    pressureGradient.update(flow_.p, gauge, boundary, lag, force);
    forAll(V, cell)
    {
        equation.system.residual[cell] -= V[cell] * pressureGradient.inMomentum()[cell];
    }
    findMobility();

    equation.addTimeDerivative(timeScheme);
    for (label cell = 0; faces_.solved != vector::one && cell < faces_.nCells; ++cell)
    {
        equation.system.residual[cell] =
            cmptMultiply(faces_.solved, equation.system.residual[cell]);
    }
}

void Momentum::findMobility()
{
    const scalarField& V = flow_.mesh.V();
    forAll(V, cell)
    {
        // It must damp in a cell that is inside out, too
        mobility[cell] = mag(V[cell]) / (equation.diagonal[cell] + ROOTVSMALL);
    }
    faces_.halo.exchange(mobility);
    faces_.extrapolate(mobility);
}

scalar Momentum::missingSpeed()
{
    if (!(gettingGoing_ || flow_.fluxIsGuessed) || !timeScheme.steady())
    {
        return 0;
    }
    const scalarField& V = flow_.mesh.V();
    const scalarField section(faces_.crossSections());
    scalar pressure = 0;
    forAll(V, cell)
    {
        const scalar force = V[cell] * mag(pressureGradient.unbalanced()[cell]);
        pressure = max(pressure, force / section[cell]);
    }
    for (const PressureLag::Face& face : lag.faces())
    {
        pressure = max(pressure, mag(face.lag));
    }
    const scalar possible = std::sqrt(2 * returnReduce(pressure, maxOp<scalar>()));
    const scalar missing = possible - 3 * gMax(mag(flow_.U.primitiveField()));
    gettingGoing_ = missing > 0;
    return max(missing, scalar(0));
}

void Momentum::addInertia(const scalar speed)
{
    if (speed > 0)
    {
        const scalarField section(faces_.crossSections());
        for (label cell = 0; cell < faces_.nCells; ++cell)
        {
            equation.addToDiagonal(cell,
                                   max(speed * section[cell] - equation.diagonal[cell], scalar(0)));
        }
        findMobility();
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
    force.update(options.rate, options.sink, equation.diagonal, drag.zone,
                 PressureGradient::isByGauss(flow_.p));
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
