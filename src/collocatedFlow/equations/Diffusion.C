// SPDX-License-Identifier: GPL-3.0-or-later

#include "Diffusion.H"

#include "DiffusionScheme.H"
#include "faceBalance.H"
#include "fixedValueFvPatchFields.H"
#include "schemeEntries.H"
#include "wallFvPatch.H"

namespace Foam
{
namespace collocated
{
namespace
{

//- The coefficient of `limited` or `limited corrected` at the end of an entry. For `corrected` it
//  is 1, and for another scheme negative.
scalar correctionLimit(const UList<token>& entry)
{
    const auto endsWith = [&](const label back, const char* name)
    {
        const label i = entry.size() - back;
        return i >= 0 && entry[i].isWord() && entry[i].wordToken() == name;
    };
    const bool limited =
        endsWith(2, "limited") || (endsWith(3, "limited") && endsWith(2, "corrected"));
    return limited && entry.last().isNumber() ? entry.last().number()
           : endsWith(1, "corrected")         ? 1
                                              : -1;
}

} // namespace

template<class Type>
Diffusion<Type>::Diffusion(const FaceMesh& faces, const VolField& field,
                           const word& diffusivityName)
    : faces_(faces), field_(field), term_(termName("laplacian", diffusivityName, field.name())),
      areaByDistance_(&faces.areaByDistance)
{
}

template<class Type>
void Diffusion<Type>::setDiffusivity(const scalar uniformValue)
{
    gamma_.clear();
    uniformGamma_ = uniformValue;
    chooseDistances();
}

template<class Type>
void Diffusion<Type>::setDiffusivity(const volScalarField& diffusivity)
{
    const DiffusionScheme<Type> scheme(faces_.mesh, faces_.mesh.laplacianScheme(term_));
    faces_.gather(scheme.interpolation().interpolate(diffusivity)(), gamma_);
    chooseDistances();
}

template<class Type>
void Diffusion<Type>::setDiffusivity(const scalarField& slots)
{
    const fvMesh& mesh = faces_.mesh;
    if (DiffusionScheme<Type>(mesh, mesh.laplacianScheme(term_)).interpolation().type() != "linear")
    {
        tmp<volScalarField> field = volScalarField::New("diffusivity", mesh, dimViscosity);
        faces_.scatter(slots, field.ref());
        setDiffusivity(field());
        return;
    }
    gamma_.resize(faces_.nFaces);
    forAll(gamma_, face)
    {
        gamma_[face] = faces_.interpolate(slots, face);
    }
    chooseDistances();
}

template<class Type>
void Diffusion<Type>::chooseDistances()
{
    const fvMesh& mesh = faces_.mesh;
    areaByDistance_ = &faces_.areaByDistance;
    if (!faces_.orthogonal
        && DiffusionScheme<Type>(mesh, mesh.laplacianScheme(term_)).snGrad().type() == "orthogonal")
    {
        faces_.gather((mesh.magSf() * mesh.deltaCoeffs())(), orthogonalAreaByDistance_);
        areaByDistance_ = &orthogonalAreaByDistance_;
    }
}

template<class Type>
void Diffusion<Type>::correctNonOrthogonality(const Field<Type>& slots, Gradients<Type>& gradients,
                                              const bool alongPatches, Field<Type>& residual) const
{
    if (faces_.orthogonal)
    {
        return;
    }
    const DiffusionScheme<Type> scheme(faces_.mesh, faces_.mesh.laplacianScheme(term_));
    if (!scheme.snGrad().corrected())
    {
        return;
    }
    const vectorField& area = faces_.area;
    const vectorField& aligned = faces_.alignedArea();
    const scalar limit = correctionLimit(faces_.mesh.laplacianScheme(term_));
    if (limit < 0)
    {
        Field<Type> correction;
        faces_.gather(scheme.snGrad().correction(field_)(), correction);
        addFaceFluxes(faces_, residual,
                      [&](const label face)
                      { return -gamma(face) * mag(area[face]) * correction[face]; });
        return;
    }

    const Slopes& slope = gradients.usual();
    const auto whole = [&](const label face)
    { return (aligned[face] - area[face]) & faces_.interpolate(slope, face); };
    if (limit < 1)
    {
        addFaceFluxes(faces_, residual,
                      [&](const label face)
                      {
                          const Type correction = whole(face);
                          const scalar twoPoint =
                              faces_.areaByDistance[face]
                              * mag(slots[faces_.neighbour[face]] - slots[faces_.owner[face]]);
                          const scalar room = limit * twoPoint
                                              / ((1 - limit) * mag(correction)
                                                 + SMALL * mag(area[face]) + ROOTVSMALL);
                          return (gamma(face) * min(room, scalar(1))) * correction;
                      });
        return;
    }

    addFaceFluxes(faces_, residual, [&](const label face) { return gamma(face) * whole(face); });
    for (const label patchi : faces_.physicalPatches)
    {
        if (alongPatches)
        {
            correctAlongPatch(field_.boundaryField()[patchi], slope, residual);
        }
    }
}

// A value that varies along a skewed boundary needs the correction too, for second order.
// Walls go without, so that their stress is the one that wall functions and `forces` see.
template<class Type>
void Diffusion<Type>::correctAlongPatch(const fvPatchField<Type>& patchField, const Slopes& slope,
                                        Field<Type>& residual) const
{
    if (!isA<fixedValueFvPatchField<Type>>(patchField) || isA<wallFvPatch>(patchField.patch())
        || gMax(patchField) == gMin(patchField))
    {
        return;
    }
    forAll(patchField, i)
    {
        const label face = faces_.patchStart[patchField.patch().index()] + i;
        const vector& S = faces_.area[face];
        const vector sideways = S - faces_.alignedArea()[face];
        // Beyond 45 degrees this explicit term would outweigh the implicit one, so it fades out
        const scalar share = sqr(magSqr(S) / max(magSqr(sideways), magSqr(S)));
        const label cell = faces_.owner[face];
        residual[cell] += (share * gamma(face) * sideways) & slope[cell];
    }
}

template class Diffusion<scalar>;
template class Diffusion<vector>;

} // namespace collocated
} // namespace Foam
