// SPDX-License-Identifier: GPL-3.0-or-later

#include "cellSurroundings.H"

#include "polyMeshTools.H"
#include "unitConversion.H"

namespace Foam
{
namespace collocated
{

namespace
{

word nearestPatch(const fvMesh& mesh, const point& position, scalar& distance)
{
    word name("none");
    distance = VGREAT;
    for (label patchi = 0; patchi < mesh.boundaryMesh().nNonProcessor(); ++patchi)
    {
        const fvPatch& patch = mesh.boundary()[patchi];
        scalar nearest = VGREAT;
        for (label i = 0; patch.type() != "wedge" && i < patch.size(); ++i)
        {
            nearest = min(nearest, mag(patch.patch().faceCentres()[i] - position));
        }
        reduce(nearest, minOp<scalar>());
        if (nearest < distance)
        {
            distance = nearest;
            name = patch.name();
        }
    }
    return name;
}

} // namespace

std::string describeCell(const fvMesh& mesh, const label cell)
{
    const label holder =
        returnReduce(cell >= 0 ? UPstream::myProcNo() : UPstream::nProcs(), minOp<label>());
    const scalarField cosine(
        polyMeshTools::faceOrthogonality(mesh, mesh.faceAreas(), mesh.cellCentres()));
    const scalarField skewness(polyMeshTools::faceSkewness(mesh, mesh.points(), mesh.faceCentres(),
                                                           mesh.faceAreas(), mesh.cellCentres()));
    scalarField openness;
    scalarField aspectRatio;
    primitiveMeshTools::cellClosedness(mesh, mesh.geometricD(), mesh.faceAreas(),
                                       mesh.cellVolumes(), openness, aspectRatio);

    point position(Zero);
    vector quality(Zero);
    if (holder == UPstream::myProcNo())
    {
        const labelList& faces = mesh.cells()[cell];
        position = mesh.cellCentres()[cell];
        quality = vector(radToDeg(std::acos(min(min(scalarField(cosine, faces)), scalar(1)))),
                         max(scalarField(skewness, faces)), aspectRatio[cell]);
    }
    reduce(position, sumOp<vector>());
    reduce(quality, sumOp<vector>());

    scalar distance;
    const word patch = nearestPatch(mesh, position, distance);
    OStringStream text;
    text.precision(3);
    text << "in the cell at " << position << ".\nThe nearest patch is " << patch << ", " << distance
         << " m away. The mesh there has non-orthogonality " << std::round(quality[0])
         << " degrees, skewness " << 0.01 * std::round(100 * quality[1]) << " and aspect ratio "
         << quality[2] << '.';
    return text.str();
}

} // namespace collocated
} // namespace Foam
