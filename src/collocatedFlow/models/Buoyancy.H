// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"
#include "uniformDimensionedFields.H"

namespace Foam
{
namespace collocated
{

//- The entries of transportProperties that a buoyant flow needs
struct BoussinesqProperties
{
    explicit BoussinesqProperties(const dictionary& transportProperties);

    scalar beta;
    scalar TRef;
    scalar Pr;
    scalar Prt;
};

//- The Boussinesq approximation, with the fields of OpenFOAM's solvers for it:
//      rhok = 1 - beta (T - TRef),    p = p_rgh + rhok gh,    gh = -|g| (height - hRef)
//  The flow is solved for p_rgh, on which gravity acts as the force -gh grad rhok.
class Buoyancy
{
public:
    Buoyancy(const FaceMesh& faces, const volScalarField& p_rgh);

    const BoussinesqProperties properties;
    const vector g;
    volScalarField T;

    //- Over the cells. Collective.
    scalar meanTemperature() const { return faces_.average(T); }

    //- The largest T less the smallest, the boundary included. Collective.
    scalar range() const;

    //- The range of a linear profile that has T's variance over the volume. A small hot spot adds
    //  little to it. Collective.
    scalar spread() const;

    //- The extent of the mesh along g; without gravity, across it
    scalar height() const { return height_; }

    //- sqrt(|beta g| difference height)
    scalar freeFallSpeed(scalar difference) const;

    scalar gh(const label cell) const { return gh_[cell]; }

    //- p - p_rgh
    scalar hydrostaticPressure(const label cell) const { return densityAt(T[cell]) * gh_[cell]; }

    //- The change of gh from a face's owner to its neighbour, or to a physical face
    scalar ghAcross(const label face) const
    {
        return (g & faces_.alignedArea()[face]) / faces_.areaByDistance[face];
    }

    //- The integral of the force along that line. The trapezoidal rule makes it exact for a linear
    //  T, so that the pressure balances a linear stratification on any mesh.
    scalarField rise() const;

    //- For each face of a patch, the change of p with rhok there, for a boundary condition of p_rgh
    //  that fixes its value. Collective.
    scalarField pressurePerDensity(label patchi) const;

    //- Updates alphat, and gives alphaEff = nu/Pr + alphat
    const volScalarField& diffusivity(const volScalarField& nu, const volScalarField& nut);

    // These follow T and p_rgh
    void updateDensity();
    void updatePressure();

private:
    scalar densityAt(const scalar value) const
    {
        return 1 - properties.beta * (value - properties.TRef);
    }

    const FaceMesh& faces_;
    const volScalarField& p_rgh_;

    // Boundary conditions and function objects look these up
    const uniformDimensionedScalarField hRef_;
    const volScalarField gh_;
    volScalarField rhok_;
    volScalarField alphat_;
    volScalarField alphaEff_;
    volScalarField p_;

    scalar height_;
};

} // namespace collocated
} // namespace Foam
