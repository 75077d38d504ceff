// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Anderson.H"
#include "BorderedBlock.H"
#include "FlowEquations.H"
#include "Gcr.H"
#include "ResidualLog.H"
#include "Scalar.H"

namespace Foam
{
namespace collocated
{

//- Makes the temperature of a buoyant flow the fifth unknown of the coupled step:
//      [ A       G   beta g ] [U']   [ momentum residual ]
//      [ Div    -L   .      ] [p'] = [ net inflow        ]
//      [ grad T  0   A_T    ] [T']   [ heat residual     ]
//  Here p' is the change of p, not of p_rgh, so that the force of T' is local and hRef drops out.
class TemperatureCoupling
{
public:
    TemperatureCoupling(FlowEquations& equations, Scalar& temperature);

    //- Evaluates the heat equation. False if unit() has changed.
    bool assemble();

    //- The speed that buoyancy could bring
    scalar buoyantSpeed() const { return buoyantSpeed_; }

    //- The difference of T that counts as much as a unit of speed
    scalar unit() const { return unit_; }
    void reset() { unit_ = 0; }

    const Transport<scalar>& equation() const { return temperature_.transport(); }

    //- The residual of the heat equation over its a_P and over unit(), which makes it a speed
    scalar residualAsVelocity(const label cell) const
    {
        return equation().system().residual[cell]
               / (unit_ * equation().diagonal()[cell] + ROOTVSMALL);
    }

    //- Adds the last row and column. The rows of momentum and heat are over `diagonalScale`, and
    //  that of continuity over `areaScale`.
    template<class Coeff>
    void addTo(BlockMatrix<BorderedBlock<Coeff>>& matrix, const Hierarchy& levels,
               const scalarField& pseudoTime, scalar diagonalScale, scalar areaScale) const;

    //- Puts `change`, which is T'/unit() of the cells and the coupled ghosts, into the step, and
    //  adds what it drives through the faces to the step's flux
    void contributeTo(Anderson::Step& step, const std::vector<float>& change) const;

    //- Adds the uniform T' that makes the step conserve heat in each region. The term
    //  U' . grad T does not, and would hold back the mean of T in a room that loses little heat.
    void balanceHeat(Anderson::Step& step, const scalarField& pseudoTime) const;

    //- Adds the step's T' to T
    void apply(const Anderson::Step& step);

    //- The change of p_rgh that keeps p as it is, when the step's T' changes the density
    scalar pressureChange(const Anderson::Step& step, const label cell) const
    {
        return buoyancy_.properties.beta * buoyancy_.gh(cell) * changeIn(step, cell);
    }

    void report(const GcrOutcome& outcome, ResidualLog& log) const;

private:
    scalar changeIn(const Anderson::Step& step, const label cell) const
    {
        return unit_ * step.transported[cell];
    }

    //- The sum of A_T T' over the cells of each region, with T' = change(cell)
    template<class Change>
    scalarField heatTakenBy(Change change, const scalarField& pseudoTime) const;

    bool findScales();
    void findBoundarySlopes();

    //- The change of  p_N - p_P - rise  across a face, for a unit of T' beside it
    scalar imbalanceSlope(const label face) const
    {
        return face < faces_.nTwoSided ? buoyancy_.properties.beta * buoyancy_.ghAcross(face)
                                       : boundarySlopes_[face - faces_.nTwoSided];
    }

    const Flow& flow_;
    const FaceMesh& faces_;
    const FlowBoundary& boundary_;
    const BodyForce& force_;
    const PressureCorrection& correction_;
    Buoyancy& buoyancy_;
    Scalar& temperature_;

    //- See Buoyancy::pressurePerDensity. Empty for a patch that does not fix p_rgh.
    List<scalarField> pressurePerDensity_;

    scalarField boundarySlopes_;
    scalar buoyantSpeed_ = 0;
    scalar unit_ = 0;
};

} // namespace collocated
} // namespace Foam
