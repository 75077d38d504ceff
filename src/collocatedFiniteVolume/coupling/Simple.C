// SPDX-License-Identifier: GPL-3.0-or-later

#include "Simple.H"

#include "gaussGradient.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- a_P - sum a_nb, which stays positive when nothing is relaxed
scalar netDiagonal(const Transport<vector>& equation, const label cell)
{
    return max(cmptMin(equation.system.rowSum[cell]), 1e-3 * equation.diagonal[cell]);
}

} // namespace

void Simple::iterate()
{
    const Factors factors = relaxation_.factors();
    predictVelocity(factors);
    equations_.continuity.predict(factors.velocity, flow_.flux);

    findMobility(factors.consistent);
    const scalar share = isImpulse() ? 0 : pressureShare(factors);
    releaseMomentumStorage();
    solvePressureCorrection();

    flow_.storeFlux();
    correctVelocity();
    equations_.pressureLevel.correct([&](const label cell) { return share * pPrime_[cell]; });
    momentum_.lag.holdBack(flow_.p, 1 - share);
    equations_.log.reportContinuity(flow_.flux);

    releasePressureStorage();
}

// A smooth pressure moves U by a_P/(a_P - sum a_nb) times what SIMPLE's p' allows for, and the
// iteration is stable while the share of p' times that ratio is below 2. simpleFoam corrects U by
// the relaxed p' only, which doubles its limit; so a third of a factor that suits it is safe here.
scalar Simple::pressureShare(const Factors& factors) const
{
    if (factors.consistent)
    {
        return factors.pressure;
    }
    const Transport<vector>& equation = momentum_.equation;
    scalar ratio = 1;
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        ratio = max(ratio, equation.diagonal[cell] / netDiagonal(equation, cell));
    }
    const scalar stable = 1.5 / returnReduce(ratio, maxOp<scalar>());
    return min(factors.pressure, max(stable, factors.pressure / 3));
}

// The momentum and pressure stages take turns with the same memory
void Simple::releaseMomentumStorage()
{
    momentum_.equation.system.release();
    equations_.continuity.release();
}

void Simple::releasePressureStorage()
{
    equations_.pressureCorrection.system.release();
    faceMobility_.clear();
    mobility_.clear();
    pPrime_.clear();
    uPrime_.clear();
}

// The first p' of a cold start turns a uniform stream round the obstacles, and is no pressure.
// Kept in p, it throws the flow back in the next iteration, which can wreck a turbulence model.
bool Simple::isImpulse() const
{
    return flow_.turbulent() && flow_.fluxIsGuessed && momentum_.timeScheme.steady();
}

void Simple::predictVelocity(const Factors& factors)
{
    Transport<vector>& equation = momentum_.equation;
    momentum_.assemble(momentum_.timeScheme.steady());
    momentum_.addInertia(momentum_.missingSpeed());
    equations_.continuity.rememberDamping();
    if (relaxation_.isLowered() && !momentum_.force.excessDrag.empty())
    {
        // As simpleFoam does, this holds every component back by the drag on all of them
        forAll(flow_.U, cell)
        {
            equation.addToDiagonal(cell, flow_.mesh.V()[cell]
                                             * cmptSum(momentum_.force.excessDrag[cell]));
        }
    }
    equation.relax(factors.velocity);
    if (momentum_.options.any())
    {
        scalarField stiffness(faces_.nCells);
        forAll(stiffness, cell)
        {
            stiffness[cell] = netDiagonal(equation, cell);
        }
        momentum_.options.constrain(equation, stiffness);
    }

    equation.values.clear();

    if (simpleSettings(flow_.mesh).getOrDefault("momentumPredictor", true))
    {
        equations_.log.report(equations_.solver.solve(flow_.U, equation.system,
                                                      momentum_.options.fixedCells, uPrime_),
                              equation.system);
    }
    else
    {
        uPrime_.resize(faces_.nSlots);
        for (label cell = 0; cell < faces_.nCells; ++cell)
        {
            const scalar V = flow_.mesh.V()[cell];
            uPrime_[cell] =
                cmptMultiply(momentum_.force.mobilityOf(cell, V / equation.diagonal[cell]),
                             equation.system.residual[cell])
                / V;
        }
    }
    momentum_.correctVelocity([&](const label cell) { return uPrime_[cell]; });
}

// SIMPLE drops the neighbours' corrections; SIMPLEC takes them to equal the cell's own
void Simple::findMobility(const bool consistent)
{
    const Transport<vector>& equation = momentum_.equation;
    const scalarField& V = flow_.mesh.V();
    mobility_.resize(faces_.nSlots);
    forAll(V, cell)
    {
        mobility_[cell] =
            mag(V[cell]) / (consistent ? netDiagonal(equation, cell) : equation.diagonal[cell]);
    }
    faces_.halo.exchange(mobility_);
    faces_.extrapolate(mobility_);
    momentum_.force.interpolateMobility(mobility_, faceMobility_);
}

// Leaves p' in pPrime_ and its gradient in uPrime_, and corrects the flux
void Simple::solvePressureCorrection()
{
    PressureCorrection& equation = equations_.pressureCorrection;
    equation.assemble(faceMobility_, momentum_.pressureGradient.values());

    equation.stiffen();
    equation.addFluxOf(momentum_.lag, flow_.flux);

    const auto solve = [&](scalarField& part, const scalar lagShare)
    {
        equation.setSource(flow_.flux);
        equations_.log.report(equations_.solver.solvePressure(flow_.p, equation.system,
                                                              momentum_.boundary.closed(), part),
                              equation.system);
        equation.fillGhosts(part);
        equation.correctFlux(part, flow_.flux);
        momentum_.lag.addTo(part, lagShare);
        gaussGradient(faces_, momentum_.force.pressureWeight(), part, uPrime_);
    };
    solve(pPrime_, 1);

    // Each corrector removes the imbalance that the non-orthogonal flux of the one before brings
    const label nCorrectors =
        simpleSettings(flow_.mesh).getOrDefault<label>("nNonOrthogonalCorrectors", 0);
    scalarField part;
    for (label corrector = 0; corrector < nCorrectors; ++corrector)
    {
        faces_.halo.exchange(uPrime_);
        equation.correctNonOrthogonalFlux(corrector ? part : pPrime_, uPrime_, flow_.flux);
        solve(part, 0);
        pPrime_ += part;
    }
    if (nCorrectors > 0)
    {
        gaussGradient(faces_, momentum_.force.pressureWeight(), pPrime_, uPrime_);
    }
}

void Simple::correctVelocity()
{
    momentum_.correctVelocity(
        [&](const label cell) {
            return -cmptMultiply(momentum_.force.mobilityOf(cell, mobility_[cell]), uPrime_[cell]);
        });
    momentum_.options.correct();
}

} // namespace collocated
} // namespace Foam
