// SPDX-License-Identifier: GPL-3.0-or-later

#include "rhieChowFlux.H"

#include "MeshObject.H"
#include "RhieChow.H"

namespace Foam
{
namespace collocated
{

//- Kept with the mesh until that moves or changes
class RhieChowGeometry : public MeshObject<fvMesh, GeometricMeshObject, RhieChowGeometry>
{
public:
    TypeName("rhieChowGeometry");

    explicit RhieChowGeometry(const fvMesh& mesh)
        : MeshObject<fvMesh, Foam::GeometricMeshObject, RhieChowGeometry>(mesh), faces(mesh),
          regions(faces)
    {
    }

    const FaceMesh faces;
    const Regions regions;
};

defineTypeNameAndDebug(RhieChowGeometry, 0);

tmp<surfaceScalarField> rhieChowFlux(const volVectorField& U, const volScalarField& p,
                                     const volScalarField& d)
{
    if (dimensionSet::debug && d.dimensions() * p.dimensions() / dimLength != U.dimensions())
    {
        FatalErrorInFunction << "d grad(" << p.name() << ") does not have the dimensions of "
                             << U.name() << ". Give d as 1/UEqn.A(), and a kinematic pressure."
                             << exit(FatalError);
    }
    const fvMesh& mesh = U.mesh();
    const RhieChowGeometry& geometry = RhieChowGeometry::New(mesh);
    const FaceMesh& faces = geometry.faces;
    tmp<surfaceScalarField> result = surfaceScalarField::New(
        "rhieChowFlux", mesh, dimensionedScalar(U.dimensions() * dimArea, Zero));
    result.ref().setOriented();

    // Boundary conditions such as inletOutlet use the solver's flux
    const auto* phi = mesh.findObject<surfaceScalarField>("phi");
    FlowBoundary boundary(faces, geometry.regions, phi ? *phi : result());
    const BodyForce noForce(faces);
    PressureGradient pressure(faces, boundary, noForce);
    pressure.update(U, const_cast<volScalarField&>(p));

    scalarField rAU(d.primitiveField());
    rAU.resize(faces.nSlots);
    faces.halo.exchange(rAU);
    faces.extrapolate(rAU);
    scalarField rAUf;
    noForce.interpolateRAU(rAU, rAUf);

    const SkewCorrection<vector> skew(faces);
    const RhieChow rhieChow(faces, boundary, noForce, skew, pressure.skewShares());
    scalarField flux;
    scalarField damping;
    rhieChow.interpolate(U, flux);
    rhieChow.damping(pressure, rAUf, damping);
    const scalarField correction(rhieChow.skewCorrection(U));
    forAll(correction, face)
    {
        flux[face] += correction[face];
    }
    faces.scatter(flux + damping, result.ref());
    return result;
}

} // namespace collocated
} // namespace Foam
