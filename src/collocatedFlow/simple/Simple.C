// SPDX-License-Identifier: GPL-3.0-or-later

#include "Simple.H"

#include "gaussGradient.H"

namespace Foam
{
namespace collocated
{

Simple::Simple(FlowEquations& equations, const Steps steps, const CorrectionSolver& solver,
               ResidualLog& log)
    : FlowAlgorithm(equations), steps_(steps), solver_(solver), log_(log)
{
}

void Simple::assemble(const StepSettings& settings)
{
    factors_ = settings.simple;
    momentum_.assemble(momentum_.steady());
    momentum_.addStartUpInertia();
    if (factors_.velocity < 1)
    {
        continuity_.rememberDamping();
    }
    relaxAndConstrain();
    momentum_.releaseVelocities();
}

void Simple::predictVelocity()
{
    if (flow_.plan.controls.momentumPredictor)
    {
        log_.report(solver_.solve(flow_.U, momentum_.system(), momentum_.fixedCells(), uPrime_),
                    momentum_.system());
    }
    else
    {
        takeJacobiStep();
    }
    momentum_.correctVelocity([&](const label cell) { return uPrime_[cell]; });
}

void Simple::relaxAndConstrain()
{
    momentum_.relax(factors_.velocity);
    if (momentum_.hasOptions())
    {
        scalarField stiffness(faces_.nCells);
        forAll(stiffness, cell)
        {
            stiffness[cell] = momentum_.netDiagonal(cell);
        }
        momentum_.constrain(stiffness);
    }
}

void Simple::takeJacobiStep()
{
    const scalarField& V = flow_.mesh.V();
    const vectorField& residual = momentum_.system().residual;
    uPrime_.resize(faces_.nSlots);
    forAll(V, cell)
    {
        const vector rAU = force_.rAUByComponent(cell, V[cell] / momentum_.diagonal()[cell]);
        uPrime_[cell] = cmptMultiply(rAU, residual[cell]) / V[cell];
    }
}

void Simple::formRhieChowFlux()
{
    continuity_.predict(momentum_.rAU(), factors_.velocity, flux_);
}

void Simple::solvePressureCorrection()
{
    updateRAU();
    pressureShare_ = isInitialProjection() ? 0 : findPressureShare();

    // The momentum and pressure stages take turns with the same memory
    momentum_.releaseSystem();
    continuity_.release();

    correction_.assemble(rAUf_, pressure_.values());
    correction_.stiffen();
    correction_.addFluxOf(pressure_.lag(), flux_);
    solveForImbalance(pPrime_, 1);

    // Each corrector removes the imbalance that the non-orthogonal flux of the one before brings
    const label nCorrectors = flow_.plan.controls.nNonOrthogonalCorrectors;
    scalarField part;
    for (label corrector = 0; corrector < nCorrectors; ++corrector)
    {
        faces_.halo.exchange(uPrime_);
        correction_.correctNonOrthogonalFlux(corrector ? part : pPrime_, uPrime_, flux_);
        solveForImbalance(part, 0);
        pPrime_ += part;
    }
    if (nCorrectors > 0)
    {
        gaussGradient(faces_, force_.pressureWeight(), pPrime_, uPrime_);
    }
}

// Adds the flux of this part of p' to phi*, and leaves its gradient in uPrime_
void Simple::solveForImbalance(scalarField& part, const scalar lagShare)
{
    correction_.setSource(flux_);
    log_.report(solver_.solvePressure(flow_.p, correction_.system(), boundary_.closed(), part,
                                      correction_.guess.get()),
                correction_.system());
    correction_.guess.reset();
    correction_.fillGhosts(part);
    correction_.correctFlux(part, flux_);
    pressure_.lag().addTo(part, lagShare);
    gaussGradient(faces_, force_.pressureWeight(), part, uPrime_);
}

// SIMPLE drops the neighbours' corrections; SIMPLEC takes them to equal the cell's own
void Simple::updateRAU()
{
    const scalarField& V = flow_.mesh.V();
    const scalarField& diagonal = momentum_.diagonal();
    rAU_.resize(faces_.nSlots);
    forAll(V, cell)
    {
        rAU_[cell] =
            mag(V[cell]) / (factors_.consistent ? momentum_.netDiagonal(cell) : diagonal[cell]);
    }
    faces_.halo.exchange(rAU_);
    faces_.extrapolate(rAU_);
    force_.interpolateRAU(rAU_, rAUf_);

    velocityResponse_.resize(flow_.buoyancy() && momentum_.steady() ? faces_.nCells : 0);
    forAll(velocityResponse_, cell)
    {
        velocityResponse_[cell] = mag(V[cell]) / momentum_.netDiagonal(cell);
    }
}

// The first p' of a cold start turns a uniform stream round the obstacles, and is no pressure.
// Kept in p, it reverses the flow in the next iteration, which can make a turbulence model diverge.
bool Simple::isInitialProjection() const
{
    return flow_.turbulent() && flow_.fluxIsGuessed() && momentum_.steady();
}

// A smooth pressure moves U by a_P/(a_P - sum a_nb) times what SIMPLE's p' allows for, and the
// iteration is stable while the share of p' times that ratio is below 2. simpleFoam corrects U by
// the relaxed p' only, which doubles its limit; so a third of a factor that suits it is safe here.
scalar Simple::findPressureShare() const
{
    if (factors_.consistent)
    {
        return factors_.pressure;
    }
    scalar ratio = 1;
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        ratio = max(ratio, momentum_.diagonal()[cell] / momentum_.netDiagonal(cell));
    }
    const scalar stable = 1.5 / returnReduce(ratio, maxOp<scalar>());
    return min(factors_.pressure, max(stable, factors_.pressure / 3));
}

// The projection allows for the time term alone, but the pressure must also drive U' against
// convection and diffusion. Those two parts are added here, after Cahouet and Chabard (1988, Int.
// J. Numer. Meth. Fluids 8, 869) and Kay, Loghin and Wathen (2002, SIAM J. Sci. Comput. 24, 237).
void Simple::addTransportOfCorrection()
{
    const scalarField& V = flow_.mesh.V();
    const scalarField& flux = flow_.flux();
    const scalarField& inflow = correction_.system().residual;
    scalarField whole(faces_.nCells);
    forAll(whole, cell)
    {
        scalar convected = 0;
        scalar through = 0;
        scalar conductance = VSMALL;
        for (const FaceMesh::Side& side : faces_.sidesOf(cell))
        {
            const scalar outflow = (0.5 - side.isNeighbour()) * flux[side.face()];
            convected += outflow * (pPrime_[side.other] - pPrime_[cell]);
            through += mag(outflow);
            conductance += faces_.areaByDistance[side.face()];
        }
        // In creeping flow the last term is half of -nu div U*, which is exact for a checkerboard
        whole[cell] = pPrime_[cell] + convected / (mag(V[cell]) / rAU_[cell] + through)
                      + 0.5 * inflow[cell] / (momentum_.rAU()[cell] * conductance);
    }
    pPrime_.transfer(whole);
}

void Simple::correctFields()
{
    flow_.setFlux(std::move(flux_));
    momentum_.correctVelocity(
        [&](const label cell)
        { return -cmptMultiply(force_.rAUByComponent(cell, rAU_[cell]), uPrime_[cell]); });
    momentum_.correctByOptions();
    if (!momentum_.steady())
    {
        addTransportOfCorrection();
    }
    level_.correct([&](const label cell) { return pressureShare_ * pPrime_[cell]; });
    pressure_.lag().relaxBoundaryValues(flow_.p, 1 - pressureShare_);
    log_.reportContinuity(flow_.netInflow());

    correction_.releaseSystem();
    rAUf_.clear();
    rAU_.clear();
    pPrime_.clear();
    uPrime_.clear();
}

} // namespace collocated
} // namespace Foam
