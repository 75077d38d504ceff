// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "PressureGradient.H"
#include "Transport.H"

namespace Foam
{
namespace collocated
{

//- The momentum equation:  div(phi U) = -grad p + div(stress) + f
class Momentum
{
public:
    //- It keeps the force and the pressure gradient up to date
    Momentum(Flow& flow, BodyForce& force, PressureGradient& pressure);

    //- Evaluates the residual and the unrelaxed matrix for the current fields.
    //  For `lagged`, see PressureGradient::update.
    void assemble(bool lagged = false);

    const TimeScheme& timeScheme() const { return timeScheme_; }
    bool steady() const { return timeScheme_.steady(); }

    // See Transport
    const CorrectionSystem<vector>& system() const { return equation_.system(); }
    const scalarField& diagonal() const { return equation_.diagonal(); }
    const vectorField& velocities() const { return equation_.values(); }
    const labelList& fixedCells() const { return equation_.fixedCells(); }
    bool defersUpwindSlope() const { return equation_.defersUpwindSlope(); }
    scalar upwindFraction() const { return equation_.upwindFraction(); }
    void addForce(const label cell, const vector& force) { equation_.addToResidual(cell, force); }
    void relax(const scalar factor) { equation_.relax(factor); }
    void releaseVelocities() { equation_.releaseValues(); }
    void releaseGradients() { equation_.releaseGradients(); }
    void releaseSystem() { equation_.releaseSystem(); }

    //- V/a_P in cells and ghosts, before relaxation and without the time term
    const scalarField& rAU() const { return rAU_; }

    //- 1/a_P of each component, with any anisotropic drag
    vector inverseDiagonal(label cell) const;

    //- residual/a_P
    vector residualAsVelocity(const label cell) const
    {
        return cmptMultiply(inverseDiagonal(cell), system().residual[cell]);
    }

    //- Its L2 norm
    scalar residualSize() const;

    //- a_P - sum a_nb, which stays positive when nothing is relaxed
    scalar netDiagonal(const label cell) const
    {
        return max(cmptMin(system().rowSum[cell]), 1e-3 * diagonal()[cell]);
    }

    //- A flow that starts from rest has no inertia to limit a step. Until it moves,
    //  this is the speed that the pressure and the sources could bring; then zero.
    scalar startUpSpeed();

    //- Adds the inertia of that speed to a_P, and lets it fade if the flow settles
    void addStartUpInertia();

    // See OptionTerms
    bool hasOptions() const { return options_.any(); }
    void constrain(const scalarField& stiffness)
    {
        equation_.impose(options_.constrain(stiffness));
    }
    bool correctByOptions() { return options_.correct(); }

    //- Adds correction(cell) to U, except where a constraint holds it
    template<class Correction>
    void correctVelocity(Correction correction)
    {
        vectorField& U = flow_.U.primitiveFieldRef();
        const vectorField held(U, fixedCells());
        const vector solved = faces_.solved;
        forAll(U, cell)
        {
            U[cell] += cmptMultiply(solved, correction(cell));
        }
        UIndirectList<vector>(U, fixedCells()) = held;
        flow_.limiterRelaxation().applyToBoundary(flow_.U);
        flow_.U.correctBoundaryConditions();
    }

private:
    bool isStartingUp() const { return steady() && (startingUp_ || flow_.fluxIsGuessed()); }

    //- See startUpSpeed. The start-up ends when it is zero.
    scalar missingSpeed(scalar largestSpeed);

    //- d(U . S)/dt on each physical face
    scalarField boundaryAcceleration() const;

    void assembleTransport();
    void updateRAU();
    void addOptions();
    void addBuoyancy();
    void addCoriolisForce();

    Flow& flow_;
    const FaceMesh& faces_;
    BodyForce& force_;
    PressureGradient& pressure_;

    const TimeScheme timeScheme_;
    Transport<vector> equation_;
    OptionTerms<vector> options_;
    scalarField rAU_;

    bool startingUp_ = false;
    scalar inertiaFraction_ = 1;
    scalar lastLargestSpeed_ = 0;
};

} // namespace collocated
} // namespace Foam
