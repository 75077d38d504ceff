// SPDX-License-Identifier: GPL-3.0-or-later

#include "SkewCorrection.H"

#include "ConvectionScheme.H"
#include "gaussGradient.H"
#include "polyMeshTools.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

// Over the faces of a hexahedron or a polyhedron the errors largely cancel, however skewed those
// are, and what is left falls with refinement
bool isSkewedThroughout(const fvMesh& mesh)
{
    labelList nFaces(mesh.nCells(), 0);
    for (const labelList* cells : {&mesh.faceOwner(), &mesh.faceNeighbour()})
    {
        for (const label cell : *cells)
        {
            ++nFaces[cell];
        }
    }
    const auto nOthers =
        std::count_if(nFaces.begin(), nFaces.end(), [](const label n) { return n >= 6; });
    if (returnReduce(2 * scalar(nOthers) - mesh.nCells(), sumOp<scalar>()) > 0)
    {
        return false;
    }

    // Each coupled face is met from both of its sides
    const scalarField skewness(polyMeshTools::faceSkewness(mesh, mesh.points(), mesh.faceCentres(),
                                                           mesh.faceAreas(), mesh.cellCentres()));
    vector2D sums(sum(SubList<scalar>(skewness, mesh.nInternalFaces())), mesh.nInternalFaces());
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        sums += 0.5 * patch.coupled() * vector2D(sum(patch.patchSlice(skewness)), patch.size());
    }
    reduce(sums, sumOp<vector2D>());

    // Tetrahedra have a mean of about 0.15
    const scalar harmless = 0.1;
    return sums.x() > harmless * sums.y();
}

bool correctsSkew(const FaceMesh& faces, const word& fieldName)
{
    if (faces.isSkewed)
    {
        return true;
    }
    const fvMesh& mesh = faces.mesh;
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

void SkewShares::follow(const scalarField& pecletNumbers)
{
    // Nearly all of it up to a Peclet number of 2, and none from this one on
    const scalar highestPeclet = 8;
    shares_ = pow3(max(1 - pow3(pecletNumbers / highestPeclet), scalar(0)));
    shares_.resize(faces_.nSlots);
    faces_.halo.exchange(shares_);
    faces_.extrapolate(shares_);
}

// For g.x, Gauss's formula gives M g with M = (1/V) sum S (x_f - x_P),
// x_f being the point that the face value belongs to.
template<class Type>
tensorField SkewCorrection<Type>::findGradientCorrection(const VolField& field) const
{
    boolList alongNormal(faces_.nFaces, false);
    for (const label patchi : faces_.physicalPatches)
    {
        const fvPatchField<Type>& patch = field.boundaryField()[patchi];
        std::fill_n(alongNormal.begin() + faces_.patchStart[patchi], patch.size(),
                    !patch.fixesValue());
    }

    tensorField result(faces_.nSlots, Zero);
    for (label face = 0; face < faces_.nFaces; ++face)
    {
        const vector& S = faces_.area[face];
        const tensor moment =
            S * (alongNormal[face] ? S : faces_.alignedArea()[face]) / faces_.areaByDistance[face];
        result[faces_.owner[face]] += (1 - faces_.weight[face]) * moment;
        result[faces_.neighbour[face]] += faces_.weight[face] * moment;
    }

    const vector s = faces_.solved;
    const tensor solvedPart = s * s;
    const tensor emptyPart(1 - s.x(), 0, 0, 0, 1 - s.y(), 0, 0, 0, 1 - s.z());
    const scalarField& V = faces_.mesh.V();
    result.resize(faces_.nCells);
    forAll(V, cell)
    {
        const tensor M = cmptMultiply(solvedPart, result[cell] / V[cell]) + emptyPart;
        // A nearly degenerate cell would amplify noise
        result[cell] = det(M) > 0.05 ? inv(M) : tensor::I;
    }
    const bool exact =
        std::all_of(result.begin(), result.end(),
                    [](const tensor& factor) { return magSqr(factor - tensor::I) < 1e-20; });
    if (exact)
    {
        result.clear();
    }
    return result;
}

template<class Type>
const tensorField& SkewCorrection<Type>::gradientCorrection(const VolField& field) const
{
    if (!gradientCorrectionKnown_)
    {
        gradientCorrection_ = findGradientCorrection(field);
        gradientCorrectionKnown_ = true;
    }
    return gradientCorrection_;
}

template<class Type>
void SkewCorrection<Type>::makeExact(const VolField& field, Slopes& slope) const
{
    const tensorField& correctionTensor = gradientCorrection(field);
    forAll(correctionTensor, cell)
    {
        slope[cell] = correctionTensor[cell] & slope[cell];
    }
    faces_.halo.exchange(slope);
}

// A least-squares gradient would be as exact here, but lets the iteration stall at high Reynolds
// numbers
template<class Type>
Field<Type> SkewCorrection<Type>::atFaces(const VolField& field) const
{
    Field<Type> slots;
    Slopes slope;
    faces_.gather(field, slots);
    gaussGradient(faces_, faces_.weight, slots, slope);
    makeExact(field, slope);
    return atFaces(field, slope);
}

template<class Type>
Field<Type> SkewCorrection<Type>::atFaces(const VolField& field, const Slopes& slope) const
{
    Field<Type> correction(faces_.nFaces);
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const vector across = faces_.alignedArea()[face] / faces_.areaByDistance[face];
        const vector sideways = faces_.centreToFace(face) - (1 - faces_.weight[face]) * across;
        correction[face] = sideways & faces_.interpolate(slope, face);
    }
    for (const label patchi : faces_.physicalPatches)
    {
        const fvPatchField<Type>& patchField = field.boundaryField()[patchi];
        // A fixed value is that of the centre already
        const Field<Type> followsCell(patchField.valueInternalCoeffs(patchField.patch().weights()));
        const vectorField toFoot(patchField.patch().delta());
        forAll(patchField, i)
        {
            const label face = faces_.patchStart[patchi] + i;
            const vector sideways = faces_.centreToFace(face) - toFoot[i];
            correction[face] = cmptMultiply(followsCell[i], sideways & slope[faces_.owner[face]]);
        }
    }
    return correction;
}

template class SkewCorrection<scalar>;
template class SkewCorrection<vector>;

} // namespace collocated
} // namespace Foam
