// SPDX-License-Identifier: GPL-3.0-or-later

#include "Momentum.H"

#include "MRFZoneList.H"
#include "PorousDrag.H"
#include "sumOverRows.H"

namespace Foam
{
namespace collocated
{

Momentum::Momentum(Flow& flow, BodyForce& force, PressureGradient& pressure)
    : flow_(flow), faces_(flow.faces), force_(force), pressure_(pressure),
      timeScheme_(flow.plan, flow.mesh, flow.U.name(),
                  flow.U.nOldTimes() > 0 && flow.phi().nOldTimes() > 0),
      equation_(flow, flow.U, flow.plan.viscosityName(), steady()),
      options_(flow.options(), flow.U), rAU_(faces_.nSlots)
{
    timeScheme_.keepHistory(flow.U);
    timeScheme_.keepHistory(flow.phi());
}

void Momentum::assemble(const bool lagged)
{
    equation_.allowForTimeTerm(timeScheme_);
    assembleTransport();
    addCoriolisForce();
    addOptions();
    if (faces_.isSkewed)
    {
        pressure_.skewShares().follow(equation_.pecletNumbers(force_.largestDrag()));
    }
    addBuoyancy();

    if (!steady())
    {
        pressure_.setBoundaryAcceleration(boundaryAcceleration());
    }
    if (flow_.limiterRelaxation().blendsAreFrozen())
    {
        flow_.limiterRelaxation().applyToBoundary(flow_.p);
    }
    pressure_.update(flow_.U, flow_.p, lagged);
    const scalarField& V = flow_.mesh.V();
    const vectorField& gradient = pressure_.inMomentum();
    forAll(V, cell)
    {
        addForce(cell, -V[cell] * gradient[cell]);
    }
    updateRAU();

    equation_.addTimeDerivative(timeScheme_);
    equation_.maskResidual(faces_.solved);
}

// The old values come from phi: a boundary condition of U that is read back may take the new time's
scalarField Momentum::boundaryAcceleration() const
{
    const label first = faces_.nTwoSided;
    scalarField flux(faces_.nFaces - first);
    forAll(flux, i)
    {
        flux[i] = velocities()[faces_.ghostOf(first + i)] & faces_.area[first + i];
    }
    if (flow_.rotatingZones().size())
    {
        scalarField all(first, 0.0);
        all.append(flux);
        flow_.makeRelative(all);
        flux = SubList<scalar>(all, flux.size(), first);
    }

    const TimeScheme::Weights w = timeScheme_.weights();
    for (const label patchi : faces_.physicalPatches)
    {
        const scalarField& old = stepsAgo(flow_.phi(), 1).boundaryField()[patchi];
        const scalarField& older =
            stepsAgo(flow_.phi(), w.older == 0 ? 1 : 2).boundaryField()[patchi];
        forAll(old, i)
        {
            scalar& value = flux[faces_.patchStart[patchi] + i - first];
            value = w.now * (value - old[i]) + w.older * (older[i] - old[i]);
        }
    }
    return flux;
}

void Momentum::updateRAU()
{
    const scalarField& V = flow_.mesh.V();
    forAll(V, cell)
    {
        // The Rhie-Chow term must also damp in a cell of negative volume, hence mag(V)
        rAU_[cell] = mag(V[cell]) / (diagonal()[cell] + ROOTVSMALL);
    }
    faces_.halo.exchange(rAU_);
    faces_.extrapolate(rAU_);
}

vector Momentum::inverseDiagonal(const label cell) const
{
    const scalar inverse = 1 / diagonal()[cell];
    if (force_.excessDrag().empty())
    {
        return inverse * vector::one;
    }
    const scalar V = faces_.mesh.V()[cell];
    return force_.rAUByComponent(cell, V * inverse) / V;
}

scalar Momentum::residualSize() const
{
    const auto sizeSqr = [&](const label cell) { return magSqr(residualAsVelocity(cell)); };
    return std::sqrt(sumOverRows(faces_.nCells, sizeSqr));
}

scalar Momentum::startUpSpeed()
{
    return isStartingUp() ? missingSpeed(gMax(mag(flow_.U.primitiveField()))) : 0;
}

scalar Momentum::missingSpeed(const scalar largestSpeed)
{
    const scalarField& V = flow_.mesh.V();
    const scalarField section(faces_.crossSections());
    scalar pressure = 0;
    forAll(V, cell)
    {
        const scalar force = V[cell] * mag(pressure_.unbalanced()[cell]);
        pressure = max(pressure, force / section[cell]);
    }
    // A limited gradient does not see a jump at the boundary. The part that buoyancy balances grows
    // with the distance from hRef, and drives nothing.
    const scalarField& p = pressure_.values();
    for (label face = faces_.nTwoSided; face < faces_.nFaces; ++face)
    {
        const scalar balanced = force_.hasFaceForce() ? force_.rise()[face] : 0;
        pressure =
            max(pressure, 0.5 * mag(p[faces_.ghostOf(face)] - p[faces_.owner[face]] - balanced));
    }
    for (const PressureLag::Face& face : pressure_.lag().faces())
    {
        pressure = max(pressure, mag(face.lag));
    }
    const scalar possible = std::sqrt(2 * returnReduce(pressure, maxOp<scalar>()));
    const scalar missing = possible - 3 * largestSpeed;

    // Buoyancy sets in only once the heat has spread
    startingUp_ = missing > 0 || (flow_.buoyancy() && largestSpeed == 0);
    return max(missing, scalar(0));
}

void Momentum::addStartUpInertia()
{
    const bool faded = inertiaFraction_ < ROOTSMALL && !flow_.fluxIsGuessed();
    if (!isStartingUp() || faded)
    {
        return;
    }
    const scalar largestSpeed = gMax(mag(flow_.U.primitiveField()));
    const scalar speed = missingSpeed(largestSpeed);
    if (!(speed > 0))
    {
        return;
    }

    // Viscosity or drag may keep the flow far below that speed. The inertia must vanish then too,
    // or it would stay in the Rhie-Chow coefficient of the converged solution.
    const bool settled = mag(largestSpeed - lastLargestSpeed_) <= 0.01 * largestSpeed;
    inertiaFraction_ = flow_.fluxIsGuessed() ? 1 : (settled ? 0.5 : 1) * inertiaFraction_;
    lastLargestSpeed_ = largestSpeed;

    const scalarField least(inertiaFraction_ * speed * faces_.crossSections());
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        equation_.addToDiagonal(cell, max(least[cell] - diagonal()[cell], scalar(0)));
    }
    updateRAU();
}

void Momentum::assembleTransport()
{
    Turbulence& model = flow_.turbulence();
    flow_.rotatingZones().correctBoundaryVelocity(flow_.U);
    if (model.stress() == Turbulence::Stress::constantViscosity)
    {
        // The transposed gradient has no divergence then, and is left out
        const tmp<volScalarField> nu = model.nu();
        equation_.assemble(faces_.nCells ? nu()[0] : 0);
        return;
    }

    if (model.stress() == Turbulence::Stress::variableViscosity)
    {
        equation_.assembleWithTransposedStress(model.nuEff()());
        return;
    }

    const Turbulence::SplitStress stress = model.splitStress();
    equation_.assemble(stress.viscosity());
    forAll(stress.remainder(), cell)
    {
        addForce(cell, flow_.mesh.V()[cell] * stress.remainder()[cell]);
    }
}

void Momentum::addOptions()
{
    if (!options_.any() && flow_.porousZones().empty())
    {
        force_.clear();
        return;
    }
    const PorousDrag drag(flow_);
    Sources<vector> sources = options_.sources(drag.options());
    drag.addTo(sources);
    equation_.addSources(sources);
    for (label cell = 0; !drag.excess().empty() && cell < faces_.nCells; ++cell)
    {
        equation_.addToComponents(cell, flow_.mesh.V()[cell] * drag.excess()[cell]);
    }
    force_.update({sources.rate, sources.sink, drag.excess(), drag.zone()}, diagonal(),
                  flow_.buoyancy() || pressure_.isByGauss(flow_.p));
}

void Momentum::addBuoyancy()
{
    if (Buoyancy* buoyancy = flow_.buoyancy())
    {
        // The boundary conditions of p_rgh look the density up, so it must be up to date
        buoyancy->updateDensity();
        equation_.addSources(
            {force_.addOnFaces(buoyancy->rise()), scalarField(faces_.nCells, 0.0)});
    }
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
            addForce(cell, -flow_.mesh.V()[cell] * acceleration()[cell]);
        }
    }
}

} // namespace collocated
} // namespace Foam
