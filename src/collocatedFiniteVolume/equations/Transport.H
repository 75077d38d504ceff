// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ConvectionScheme.H"
#include "CorrectionSystem.H"
#include "TimeScheme.H"

#include <map>

namespace Foam
{
namespace collocated
{

template<class Type>
struct DiffusionScheme;

//- Convection and diffusion of one field, with the case's schemes and boundary conditions
template<class Type>
class Transport
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;
    using Gradients = Field<typename outerProduct<vector, Type>::type>;

    //- diffusivityName is the one in the field's laplacianSchemes entry
    Transport(const FaceMesh& faces, VolField& field, const surfaceScalarField& phi,
              const word& diffusivityName);

    void setDiffusivity(scalar uniformValue);
    void setDiffusivity(const volScalarField& diffusivity);

    //- Evaluates the system and the diagonal for the current field. flux is phi, flattened.
    void assemble(const scalarField& flux);

    //- Adds an implicit term to the matrix
    void addToDiagonal(const label cell, const scalar coefficient)
    {
        diagonal[cell] += coefficient;
        system.rowSum[cell] += coefficient * pTraits<Type>::one;
    }

    void addTimeDerivative(const TimeScheme& scheme);

    //- Divides the diagonal by the factor
    void relax(scalar factor);

    //- The gradient in cells and coupled ghosts at the last assembly, by an entry of gradSchemes
    const Gradients& gradient(const word& schemeName);

    //- The share of the faces where the hybrid scheme is upwind; negative for another scheme
    scalar upwindShare(const scalarField& flux) const;

    //- Whether the flux conserves mass once it has converged. Every scheme is then taken as
    //  `bounded`, which gives the same answer, and keeps early imbalances out of the field.
    bool fluxWillBalance = false;

    CorrectionSystem<Type> system;

    //- a_P of the monotone operator
    scalarField diagonal;

    //- The field in cells and ghosts
    Field<Type> values;

private:
    void linkFaces(const ConvectionScheme& scheme, const scalarField& flux);
    void addBoundary(label patchi, const ConvectionScheme& scheme, const scalarField& flux);
    void deferWeights(const scalarField& weight, const scalarField& flux);
    void deferConvection(const ConvectionScheme& scheme, const scalarField& flux);
    void correctNonOrthogonality(const DiffusionScheme<Type>& scheme);
    void correctAlongPatch(const fvPatchField<Type>& condition, const Gradients& slope);

    //- Takes outflow(face) from the owner's balance and gives it to the neighbour's
    template<class Outflow>
    void addFaceFluxes(Outflow outflow);

    scalar conductance(const label face) const { return gamma(face) * (*areaByDistance_)[face]; }
    scalar gamma(const label face) const { return gamma_.empty() ? uniformGamma_ : gamma_[face]; }

    const FaceMesh& faces_;
    VolField& field_;
    const surfaceScalarField& phi_;
    const word divName_;
    const word laplacianName_;

    //- Diffusivity on the faces; empty when it is uniform
    scalarField gamma_;
    scalar uniformGamma_ = 0;
    const scalarField* areaByDistance_;
    scalarField orthogonalAreaByDistance_;
    scalarField netOutflow_;

    struct CachedGradient
    {
        Gradients values;
        bool current = false;
    };
    std::map<std::string, CachedGradient> gradients_;
};

} // namespace collocated
} // namespace Foam
