// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Anderson.H"
#include "CorrectionSolver.H"
#include "FlowEquations.H"
#include "FluxFeedback.H"
#include "Gcr.H"
#include "StepSettings.H"
#include "TemperatureCoupling.H"

namespace Foam
{
namespace collocated
{

//- The linear system for U' and p' together:
//      [ A    G  ] [U']   [ momentum residual ]
//      [ Div  -L ] [p'] = [ net inflow        ]
//  A is the monotone momentum matrix with a pseudo-time and a Newton term,
//  G and Div are linear Gauss, L is the compact Laplacian of d_f.
class CoupledSystem
{
public:
    using Outcome = GcrOutcome;

    //- With a `temperature`, that is solved for too
    CoupledSystem(FlowEquations& equations, const Hierarchy& levels, const FluxFeedback& feedback,
                  const TemperatureCoupling* temperature);

    //- The size of the residuals, as a velocity
    scalar residualSize() const;

    //- Solves for the assembled equations. The step holds U', p' and the flux that they add.
    //  `pseudoTime` is V/dt of each cell.
    Outcome solve(const CoupledSettings& settings, const scalarField& pseudoTime,
                  scalar residualSize, Anderson::Step& step);

private:
    //- The share of the cell's U' that passes through a physical face
    scalar throughBoundary(label face) const;

    template<class Block>
    Outcome solveWith(const CoupledSettings& settings, const scalarField& pseudoTime,
                      scalar residualSize, Anderson::Step& step);

    // From the solution in cells and coupled ghosts
    void makeStep(std::vector<Float4>& solution, Anderson::Step& step) const;
    void makeStep(const std::vector<BorderedVector>& solution, Anderson::Step& step) const;

    template<class Coeff>
    void addTemperature(BlockMatrix<SaddleBlock<Coeff>>&, const scalarField&) const
    {
    }

    template<class Coeff>
    void addTemperature(BlockMatrix<BorderedBlock<Coeff>>& matrix,
                        const scalarField& pseudoTime) const
    {
        temperature_->addTo(matrix, levels_, pseudoTime, diagonalScale_, areaScale_);
    }

    template<class Block>
    void assemble(BlockMatrix<Block>& matrix, const scalarField& pseudoTime) const;

    template<class Block>
    void addFeedback(BlockMatrix<Block>& matrix) const;

    template<class Vector>
    void addCommonFeedback(const std::vector<Vector>& change, std::vector<Vector>& product) const;

    //- Before the p' that its patch has in common. The last lane of `change` is p'/pressureScale.
    template<class Vector>
    scalar fluxChange(const FluxFeedback::Face& resisting, const std::vector<Vector>& change,
                      scalar pressureScale) const;

    template<class Diagonal>
    void addNewtonTerm(Buffer<Diagonal>& diagonal, scalar newtonFactor) const;
    void findFluxChange(Anderson::Step& step) const;

    const Flow& flow_;
    const FaceMesh& faces_;
    const FlowBoundary& boundary_;
    const BodyForce& force_;
    const Momentum& momentum_;
    const PressureCorrection& correction_;
    const Hierarchy& levels_;
    const FluxFeedback& feedback_;
    const TemperatureCoupling* const temperature_;

    //- Half the area of a cell's faces, which turns its net inflow into a velocity
    scalarField crossSection_;

    //- Typical sizes that bring the coefficients near 1, for single precision
    scalar areaScale_;
    scalar diagonalScale_ = 1;
};

} // namespace collocated
} // namespace Foam
