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
void Diffusion<Type>::release()
{
    onFaces_.clear();
    inSlots_.clear();
    transposed_ = false;
}

template<class Type>
void Diffusion<Type>::setDiffusivity(const scalar uniformValue)
{
    release();
    uniformGamma_ = uniformValue;
    chooseDistances();
}

template<class Type>
void Diffusion<Type>::setDiffusivity(const volScalarField& diffusivity)
{
    release();
    faces_.gather(diffusivity, inSlots_);
    if (!interpolatesLinearly())
    {
        const DiffusionScheme<Type> scheme(faces_.mesh, faces_.mesh.laplacianScheme(term_));
        faces_.gather(scheme.interpolation().interpolate(diffusivity)(), onFaces_);
    }
    chooseDistances();
}

template<class Type>
void Diffusion<Type>::setDiffusivity(const scalarField& slots)
{
    if (!interpolatesLinearly())
    {
        tmp<volScalarField> field = volScalarField::New("diffusivity", faces_.mesh, dimViscosity);
        faces_.scatter(slots, field.ref());
        setDiffusivity(field());
        return;
    }
    release();
    inSlots_ = slots;
    chooseDistances();
}

template<class Type>
void Diffusion<Type>::setViscosity(const volScalarField& viscosity)
{
    setDiffusivity(viscosity);
    transposed_ = true;
}

template<class Type>
bool Diffusion<Type>::interpolatesLinearly() const
{
    const fvMesh& mesh = faces_.mesh;
    return DiffusionScheme<Type>(mesh, mesh.laplacianScheme(term_)).interpolation().type()
           == "linear";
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
void Diffusion<Type>::prepare(Gradients<Type>& gradients, const bool refined, Field<Type>& residual)
{
    correctionLimit_ = 0;
    if (!faces_.orthogonal)
    {
        const DiffusionScheme<Type> scheme(faces_.mesh, faces_.mesh.laplacianScheme(term_));
        const scalar limit =
            scheme.snGrad().corrected() ? correctionLimit(faces_.mesh.laplacianScheme(term_)) : 0;
        correctionLimit_ = max(limit, scalar(0));
        if (limit < 0)
        {
            Field<Type> correction;
            faces_.gather(scheme.snGrad().correction(field_)(), correction);
            addFaceFluxes(faces_, residual,
                          [&](const label face)
                          { return -gamma(face) * mag(faces_.area[face]) * correction[face]; });
        }
    }
    if (!actsOnFaces())
    {
        return;
    }

    const Slopes& slope =
        refined ? gradients.refined(termName("grad", field_.name())) : gradients.usual();
    slope_ = slope.cdata();
    for (const label patchi : faces_.physicalPatches)
    {
        if (refined && correctionLimit_ >= 1)
        {
            correctAlongPatch(field_.boundaryField()[patchi], residual);
        }
        if (transposed_)
        {
            addTransposedStress(patchi, gradients.onPatch(slope, patchi), residual);
        }
    }
}

template<class Type>
void Diffusion<Type>::addTransposedStress(const label patchi, const Slopes& onPatch,
                                          Field<Type>& residual) const
{
    forAll(onPatch, i)
    {
        const label face = faces_.patchStart[patchi] + i;
        residual[faces_.owner[face]] +=
            inSlots_[faces_.ghostOf(face)] * transposedTraction(onPatch[i], faces_.area[face]);
    }
}

// A value that varies along a skewed boundary needs the correction too, for second order.
// Walls go without, so that their stress is the one that wall functions and `forces` see.
template<class Type>
void Diffusion<Type>::correctAlongPatch(const fvPatchField<Type>& patchField,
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
        residual[cell] += (share * gamma(face) * sideways) & slope_[cell];
    }
}

template class Diffusion<scalar>;
template class Diffusion<vector>;

} // namespace collocated
} // namespace Foam
