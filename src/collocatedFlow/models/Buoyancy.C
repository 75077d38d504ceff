// SPDX-License-Identifier: GPL-3.0-or-later

#include "Buoyancy.H"

#include "FlowFields.H"
#include "boundaryProbes.H"
#include "gravityMeshObject.H"

namespace Foam
{
namespace collocated
{

namespace
{

IOobject constantFile(const fvMesh& mesh, const word& name, const bool registered)
{
    return IOobject(name, mesh.time().constant(), mesh, IOobject::READ_IF_PRESENT,
                    IOobject::NO_WRITE, registered);
}

//- With hRef taken along the axes, as in OpenFOAM
tmp<volScalarField> potentialOfGravity(const fvMesh& mesh, const vector& g, const scalar hRef)
{
    const scalar reference = (g & cmptMag(g)) / (mag(g) + ROOTVSMALL) * hRef;
    return (dimensionedVector("g", dimAcceleration, g) & mesh.C())
           - dimensionedScalar("ghRef", sqr(dimVelocity), reference);
}

scalar extentAlong(const fvMesh& mesh, const vector& direction)
{
    const scalarField position(mesh.points() & direction);
    return (gMax(position) - gMin(position)) / mag(direction);
}

} // namespace

BoussinesqProperties::BoussinesqProperties(const dictionary& transportProperties)
    : beta(dimensionedScalar("beta", inv(dimTemperature), transportProperties).value()),
      TRef(dimensionedScalar("TRef", dimTemperature, transportProperties).value()),
      Pr(dimensionedScalar("Pr", dimless, transportProperties).value()),
      Prt(dimensionedScalar("Prt", dimless, transportProperties).value())
{
}

Buoyancy::Buoyancy(const FaceMesh& faces, const volScalarField& p_rgh)
    : properties(IOdictionary(constantFile(faces.mesh, "transportProperties", false))),
      g(meshObjects::gravity::New(faces.mesh.time()).value()),
      T(runField(faces.mesh, "T", IOobject::MUST_READ), faces.mesh), faces_(faces), p_rgh_(p_rgh),
      hRef_(constantFile(faces.mesh, "hRef", true), dimensionedScalar(dimLength, Zero)),
      gh_("gh", potentialOfGravity(faces.mesh, g, hRef_.value())),
      rhok_(IOobject("rhok", T.instance(), faces.mesh), faces.mesh,
            dimensionedScalar(dimless, Zero)),
      alphat_(runField(faces.mesh, "alphat", IOobject::READ_IF_PRESENT), faces.mesh,
              dimensionedScalar(dimViscosity, Zero)),
      alphaEff_(IOobject("alphaEff", T.instance(), faces.mesh), faces.mesh,
                dimensionedScalar(dimViscosity, Zero)),
      p_(runField(faces.mesh, "p", IOobject::NO_READ), faces.mesh,
         dimensionedScalar(sqr(dimVelocity), Zero))
{
    const vector inPlane = cmptMultiply(faces.solved, g);
    height_ = extentAlong(faces.mesh, mag(inPlane) > 0 ? inPlane : faces.solved);
    updatePressure();
}

scalar Buoyancy::range() const
{
    return max(T).value() - min(T).value();
}

scalar Buoyancy::spread() const
{
    const scalarField& V = faces_.mesh.V();
    const scalar level = meanTemperature();
    vector moments(Zero);
    forAll(V, cell)
    {
        const scalar excess = T[cell] - level;
        moments += V[cell] * vector(1, excess, sqr(excess));
    }
    reduce(moments, sumOp<vector>());
    moments /= scalar(moments[0]);
    return std::sqrt(12 * max(moments[2] - sqr(moments[1]), scalar(0)));
}

scalar Buoyancy::freeFallSpeed(const scalar difference) const
{
    return std::sqrt(mag(properties.beta * g) * difference * height_);
}

scalarField Buoyancy::rise() const
{
    scalarField slots;
    faces_.gather(T, slots);

    // Where T jumps across a patch, so does the density. The ghosts must have their cells' values.
    faces_.halo.exchange(slots);
    scalarField result(faces_.nFaces);
    forAll(result, face)
    {
        const label owner = faces_.owner[face];
        result[face] = (gh_[owner] + 0.5 * ghAcross(face)) * properties.beta
                       * (slots[faces_.neighbour[face]] - slots[owner]);
    }
    return result;
}

scalarField Buoyancy::pressurePerDensity(const label patchi) const
{
    const fvPatchScalarField& patchField = p_rgh_.boundaryField()[patchi];
    const scalarField before(evaluatedCopy(patchField)());
    const labelList allFaces(identity(patchField.size()));
    TrialValues<scalar> density(rhok_.boundaryField()[patchi], allFaces);
    density.values = scalarField(density.original + 1);
    return scalarField(gh_.boundaryField()[patchi] + evaluatedCopy(patchField)() - before);
}

const volScalarField& Buoyancy::diffusivity(const volScalarField& nu, const volScalarField& nut)
{
    alphat_ = nut * (1 / properties.Prt);
    alphat_.correctBoundaryConditions();
    alphaEff_ = nu * (1 / properties.Pr) + alphat_;
    return alphaEff_;
}

void Buoyancy::updateDensity()
{
    const auto update = [&](scalarField& density, const scalarField& values)
    {
        forAll(density, i)
        {
            density[i] = densityAt(values[i]);
        }
    };
    update(rhok_.primitiveFieldRef(), T);
    forAll(T.boundaryField(), patchi)
    {
        update(rhok_.boundaryFieldRef()[patchi], T.boundaryField()[patchi]);
    }
}

void Buoyancy::updatePressure()
{
    updateDensity();
    p_ = p_rgh_ + rhok_ * gh_;
}

} // namespace collocated
} // namespace Foam
