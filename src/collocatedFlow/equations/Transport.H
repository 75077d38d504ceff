// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSystem.H"
#include "DeferredConvection.H"
#include "Diffusion.H"
#include "OptionTerms.H"
#include "TimeScheme.H"

namespace Foam
{
namespace collocated
{

//- What is done beyond OpenFOAM's own discretisation. `refined` extends a Peclet scheme to the
//  boundary, and the non-orthogonal correction to a fixed value that varies. It keeps a fixed value
//  from acting upstream, and applies the skew correction.
enum class BoundaryTreatment
{
    refined,
    asInOpenFoam
};

//- The equation of one field that is convected and diffused: its residual, and a monotone matrix
template<class Type>
class Transport
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;

    //- diffusivityName is the one in the field's laplacianSchemes entry.
    //  `fluxWillBalance`: the flux conserves mass once it has converged. Every scheme is then taken
    //  as `bounded`, which gives the same answer, and keeps early imbalances out of the field.
    Transport(const Flow& flow, VolField& field, const word& diffusivityName, bool fluxWillBalance,
              BoundaryTreatment boundaryTreatment = BoundaryTreatment::refined);

    //- Evaluates convection and diffusion for the current field, with any that Diffusion takes
    template<class Diffusivity>
    void assemble(const Diffusivity& diffusivity)
    {
        diffusion_.setDiffusivity(diffusivity);
        assembleSystem();
    }

    //- The same for a viscous stress, which also has the transposed gradient
    void assembleWithTransposedStress(const volScalarField& viscosity)
    {
        diffusion_.setViscosity(viscosity);
        assembleSystem();
    }

    //- Saves storing the matrix, for an equation of which only the residual is needed
    void omitNeighbourCoeffs() { keepsMatrix_ = false; }

    //- Call before assemble(). As far as the scheme's time term will keep the matrix diagonally
    //  dominant, the neighbour coefficients then lose their numerical diffusion. Deferred, and
    //  taken from extrapolated fields, the correction for it would amplify waves.
    void allowForTimeTerm(const TimeScheme& scheme) { timeCoeff_ = scheme.weights().now; }

    // Further terms, for an assembled equation

    void addToResidual(const label slot, const Type& amount) { system_.residual[slot] += amount; }

    void addToDiagonal(const label cell, const scalar coefficient)
    {
        diagonal_[cell] += coefficient;
        system_.rowSum[cell] += coefficient * pTraits<Type>::one;
    }

    //- An implicit term that differs between the components, and so is no part of a_P
    void addToComponents(const label cell, const Type& coefficients)
    {
        system_.rowSum[cell] += coefficients;
    }

    void addSources(const Sources<Type>& sources);
    void addTimeDerivative(const TimeScheme& scheme);

    //- Weighs all the terms so far by theta, and adds 1 - theta times an earlier residual
    void blend(scalar theta, const Field<Type>& earlierResidual);

    //- Multiplies each component of the residual by its mask
    void maskResidual(const Type& mask);

    //- Divides the diagonal by the factor
    void relax(scalar factor);

    void impose(const Constraints<Type>& constraints);

    //- a_P of the cells alone
    scalarField stiffness() const { return scalarField(SubList<scalar>(diagonal_, faces_.nCells)); }

    //- The residual, to which the caller may add terms of its own
    Field<Type>& residual() { return system_.residual; }

    const CorrectionSystem<Type>& system() const { return system_; }

    //- a_P of the monotone operator
    const scalarField& diagonal() const { return diagonal_; }

    //- The field in cells and ghosts at the last assembly
    const Field<Type>& values() const { return values_; }

    Gradients<Type>& gradients() { return gradients_; }

    //- The cells that a constraint holds
    const labelList& fixedCells() const { return fixedCells_; }

    //- What convection and diffusion bring in through a patch, of the present field's excess over
    //  `datum`, in each region of the mesh. Of a pair of patches that the matrix joins, the owner
    //  has what any jump adds. Collective.
    Field<Type> inflowThrough(label patchi, const Type& datum) const;

    //- For each region, how strongly the boundary ties the field to any level. Collective.
    scalarField tiesToBoundary() const;

    //- For each cell, the fluxes through its faces over their conductances. Each flux has that of
    //  its region's mean speed added, so that the numbers do not dip where a fast flow
    //  stagnates. A `sink`, if there is one, counts as the flux that would remove as much, and the
    //  velocity of a cell relative to its wall as a stream. Collective.
    scalarField pecletNumbers(const scalarField& sink) const;

    //- The share of the faces where the hybrid scheme is upwind; negative for another scheme
    scalar upwindFraction() const;

    //- Whether the scheme is of a higher order than its upwind matrix
    bool defersUpwindSlope() const;

    // These free storage that the next assembly will fill anew
    void releaseValues() { values_.clear(); }
    void releaseSystem() { system_.release(); }
    void releaseGradients() { gradients_.release(); }

    //- Keeps only what it takes to measure the residual
    void releaseOperator();

private:
    struct BoundaryFace
    {
        label index;
        label cell;
        Type value;

        //- How far the boundary condition fixes the face's value: 0 for a gradient, 1 for a value
        Type fixed;

        //- The volume flux into the cell
        scalar inflow;

        //- a_N of a fixed value
        scalar coeff;

        //- What the face adds to the cell's residual
        Type gain;
    };

    template<class Use>
    void forBoundaryFaces(label patchi, const ConvectionScheme& scheme, Use use) const;

    ConvectionScheme convectionScheme() const;
    void assembleSystem();
    void assembleFaces(const ConvectionScheme& scheme);
    COLLOCATED_KERNEL void assembleFaces(const ConvectionScheme& scheme, label begin, label end);
    void addBoundary(label patchi, const ConvectionScheme& scheme);

    const Flow& flow_;
    const FaceMesh& faces_;
    VolField& field_;
    const word term_;
    const bool fluxWillBalance_;
    const BoundaryTreatment boundaryTreatment_;
    bool keepsMatrix_ = true;
    scalar timeCoeff_ = 0;

    CorrectionSystem<Type> system_;
    scalarField diagonal_;
    Field<Type> values_;
    labelList fixedCells_;

    //- Those on which the boundary conditions apply
    labelList boundaryPatches_;

    Gradients<Type>& gradients_;
    Diffusion<Type> diffusion_;
    DeferredConvection<Type> deferred_;
};

} // namespace collocated
} // namespace Foam
