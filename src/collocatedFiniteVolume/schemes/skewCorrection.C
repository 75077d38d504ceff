// SPDX-License-Identifier: GPL-3.0-or-later

#include "skewCorrection.H"

#include "ConvectionScheme.H"
#include "gaussGradient.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

bool correctsSkew(const fvMesh& mesh, const word& fieldName)
{
    const entry* gradient = findScheme(mesh, "gradSchemes", termName("grad", fieldName));
    if (!gradient || schemeText(gradient->stream()) != "leastSquares")
    {
        return false;
    }
    const entry* flux = findScheme(mesh, "interpolationSchemes", "flux(HbyA)");
    const entry* convection = findScheme(mesh, "divSchemes", "div(phi,U)");
    return (flux && schemeText(flux->stream()) == "skewCorrected linear")
           || (convection && ConvectionScheme(convection->stream()).skewCorrectedLinear);
}

// For g.x, Gauss's formula gives M g with M = (1/V) sum S (x_f - x_P),
// x_f being the point that the face value belongs to.
template<class Type>
tensorField deskewing(const FaceMesh& faces,
                      const GeometricField<Type, fvPatchField, volMesh>& field)
{
    boolList alongNormal(faces.nFaces, false);
    for (const label patchi : faces.physicalPatches)
    {
        const fvPatchField<Type>& patch = field.boundaryField()[patchi];
        std::fill_n(alongNormal.begin() + faces.patchStart[patchi], patch.size(),
                    !patch.fixesValue());
    }

    tensorField result(faces.nSlots, Zero);
    for (label face = 0; face < faces.nFaces; ++face)
    {
        const vector& S = faces.area[face];
        const tensor moment =
            S * (alongNormal[face] ? S : faces.alignedArea()[face]) / faces.areaByDistance[face];
        result[faces.owner[face]] += (1 - faces.weight[face]) * moment;
        result[faces.neighbour[face]] += faces.weight[face] * moment;
    }

    const vector s = faces.solved;
    const tensor solvedPart = s * s;
    const tensor emptyPart(1 - s.x(), 0, 0, 0, 1 - s.y(), 0, 0, 0, 1 - s.z());
    const scalarField& V = faces.mesh.V();
    result.resize(faces.nCells);
    forAll(V, cell)
    {
        const tensor M = cmptMultiply(solvedPart, result[cell] / V[cell]) + emptyPart;
        // A nearly degenerate cell would amplify noise
        result[cell] = det(M) > 0.05 ? inv(M) : tensor::I;
    }
    return result;
}

// A least-squares gradient would be as exact here, but lets the iteration stall at high Reynolds
// numbers
template<class Type>
Field<Type> skewCorrection(const FaceMesh& faces,
                           const GeometricField<Type, fvPatchField, volMesh>& field)
{
    Field<Type> slots;
    Field<typename outerProduct<vector, Type>::type> slope;
    faces.gather(field, slots);
    gaussGradient(faces, faces.weight, slots, slope);
    const tensorField deskew(deskewing(faces, field));
    forAll(deskew, cell)
    {
        slope[cell] = deskew[cell] & slope[cell];
    }
    faces.halo.exchange(slope);

    Field<Type> correction(faces.nFaces);
    for (label face = 0; face < faces.nLinked; ++face)
    {
        const vector across = faces.alignedArea()[face] / faces.areaByDistance[face];
        const vector sideways = faces.centreToFace()[face] - (1 - faces.weight[face]) * across;
        correction[face] = sideways & faces.interpolate(slope, face);
    }
    for (const label patchi : faces.physicalPatches)
    {
        const fvPatchField<Type>& condition = field.boundaryField()[patchi];
        // A fixed value is that of the centre already
        const Field<Type> followsCell(condition.valueInternalCoeffs(condition.patch().weights()));
        const vectorField toFoot(condition.patch().delta());
        forAll(condition, i)
        {
            const label face = faces.patchStart[patchi] + i;
            const vector sideways = faces.centreToFace()[face] - toFoot[i];
            correction[face] = cmptMultiply(followsCell[i], sideways & slope[faces.owner[face]]);
        }
    }
    return correction;
}

template tensorField deskewing(const FaceMesh&, const volScalarField&);
template scalarField skewCorrection(const FaceMesh&, const volScalarField&);
template vectorField skewCorrection(const FaceMesh&, const volVectorField&);

} // namespace collocated
} // namespace Foam
