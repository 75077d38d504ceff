// SPDX-License-Identifier: GPL-3.0-or-later

#include "Transport.H"

#include "DiffusionScheme.H"

#include "fixedValueFvPatchFields.H"
#include "gaussGradient.H"
#include "gradScheme.H"
#include "schemeEntries.H"
#include "wallFvPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{
bool runsAgainst(const scalar, const vector&)
{
    return false;
}

bool runsAgainst(const vector& velocity, const vector& S)
{
    return (velocity & S) < 0;
}
} // namespace

template<class Type>
Transport<Type>::Transport(const FaceMesh& faces, VolField& field, const surfaceScalarField& phi,
                           const word& diffusivityName)
    : diagonal(faces.nSlots), faces_(faces), field_(field), phi_(phi),
      divName_(termName("div", phi.name(), field.name())),
      laplacianName_(termName("laplacian", diffusivityName, field.name())),
      areaByDistance_(&faces.areaByDistance)
{
}

template<class Type>
void Transport<Type>::setDiffusivity(const scalar uniformValue)
{
    gamma_.clear();
    uniformGamma_ = uniformValue;
}

template<class Type>
void Transport<Type>::setDiffusivity(const volScalarField& diffusivity)
{
    const DiffusionScheme<Type> scheme(faces_.mesh, faces_.mesh.laplacianScheme(laplacianName_));
    faces_.gather(scheme.interpolation().interpolate(diffusivity)(), gamma_);
}

template<class Type>
void Transport<Type>::assemble(const scalarField& flux)
{
    const fvMesh& mesh = faces_.mesh;
    const ConvectionScheme convection(mesh.divScheme(divName_));
    const DiffusionScheme<Type> diffusion(mesh, mesh.laplacianScheme(laplacianName_));
    areaByDistance_ = &faces_.areaByDistance;
    if (!faces_.orthogonal && diffusion.snGrad().type() == "orthogonal")
    {
        faces_.gather((mesh.magSf() * mesh.deltaCoeffs())(), orthogonalAreaByDistance_);
        areaByDistance_ = &orthogonalAreaByDistance_;
    }
    for (auto& cached : gradients_)
    {
        cached.second.current = false;
    }

    // As in fvMatrix, this does not count as a change, so that a cached gradient stays valid
    const label lastChange = field_.eventNo();
    field_.boundaryFieldRef().updateCoeffs();
    field_.eventNo() = lastChange;
    faces_.gather(field_, values);
    system.allocate(faces_);
    system.rowSum = Zero;
    system.residual = Zero;

    linkFaces(convection, flux);

    for (const label patchi : faces_.physicalPatches)
    {
        addBoundary(patchi, convection, flux);
    }
    deferConvection(convection, flux);
    if (diffusion.snGrad().corrected())
    {
        correctNonOrthogonality(diffusion);
    }

    // The links leave out the cell's net outflow, as "bounded" does. Only its
    // positive part may join the diagonal, which must not vanish.
    scalar termSize = 0;
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        system.residual[cell] -= system.linkTerm[cell];
        if (!convection.bounded && !fluxWillBalance)
        {
            system.residual[cell] -= netOutflow_[cell] * values[cell];
        }
        addToDiagonal(cell, max(netOutflow_[cell], scalar(0)));
        termSize += diagonal[cell] * cmptAv(cmptMag(values[cell]));
    }
    system.termSize = termSize;
    netOutflow_.clear();
}

template<class Type>
void Transport<Type>::linkFaces(const ConvectionScheme& scheme, const scalarField& flux)
{
    diagonal = 0;
    netOutflow_.resize(faces_.nSlots, 0);

    system.linkTerm = Zero;
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        const label own = faces_.owner[face];
        const label nei = faces_.neighbour[face];
        const scalar F = flux[face];
        const scalar D = conductance(face);
        const scalar downwind = F >= 0 ? 1 - faces_.weight[face] : faces_.weight[face];
        const scalar kept =
            scheme.pecletLinks ? keptDiffusion(scheme.rule, D, mag(F), downwind) : D;
        const scalar ownerLink = kept + max(-F, scalar(0));
        const scalar neighbourLink = kept + max(F, scalar(0));
        const Type change = values[nei] - values[own];

        system.link[2 * face] = ownerLink;
        system.link[2 * face + 1] = neighbourLink;
        system.linkTerm[own] -= ownerLink * change;
        system.linkTerm[nei] += neighbourLink * change;
        diagonal[own] += ownerLink;
        diagonal[nei] += neighbourLink;
        netOutflow_[own] += F;
        netOutflow_[nei] -= F;
    }
}

template<class Type>
void Transport<Type>::addBoundary(const label patchi, const ConvectionScheme& scheme,
                                  const scalarField& flux)
{
    const fvPatchField<Type>& condition = field_.boundaryField()[patchi];
    const fvPatch& patch = condition.patch();
    if (patch.size() == 0)
    {
        return;
    }
    const Field<Type> valueSlope(condition.valueInternalCoeffs(patch.weights()));
    const Field<Type> valueOffset(condition.valueBoundaryCoeffs(patch.weights()));
    const Field<Type> gradientSlope(condition.gradientInternalCoeffs());
    const Field<Type> gradientOffset(condition.gradientBoundaryCoeffs());
    const scalarField& deltaCoeffs = patch.deltaCoeffs();
    const Type one = pTraits<Type>::one;

    forAll(patch, i)
    {
        const label face = faces_.patchStart[patchi] + i;
        const label cell = faces_.owner[face];
        const Type value = cmptMultiply(valueSlope[i], values[cell]) + valueOffset[i];
        const Type snGrad = cmptMultiply(gradientSlope[i], values[cell]) + gradientOffset[i];
        const Type change = value - values[cell];
        values[faces_.ghostOf(face)] = value;

        // As far as the value is fixed, it is a neighbour like any other
        const Type fixed = -gradientSlope[i] / deltaCoeffs[i];
        const scalar F = flux[face];
        const scalar D = conductance(face);
        const scalar inflow = max(-F, scalar(0));
        // A fixed outflow value repels its cell's, and could hold a reversed cell there for good
        const bool repelled = F > D && runsAgainst(values[cell], faces_.area[face]);
        const scalar link = scheme.isPeclet
                                ? keptDiffusion(scheme.rule, D, mag(F), F > 0 ? 1 : 0) + inflow
                                : (repelled ? 0 : D - F);

        system.residual[cell] += (D / deltaCoeffs[i]) * snGrad - F * change
                                 + (link - (D - F)) * cmptMultiply(fixed, change);
        netOutflow_[cell] += F;

        // Inflow counts in full even where the value is free, or a_P could vanish there.
        // The root mean square of the components does not change under rotation.
        const scalar beyondInflow = max(link, scalar(0)) - inflow;
        system.rowSum[cell] += inflow * one + beyondInflow * fixed;
        diagonal[cell] += inflow + beyondInflow * mag(fixed) / mag(one);
    }
}

template<class Type>
template<class Outflow>
void Transport<Type>::addFaceFluxes(Outflow outflow)
{
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        const Type amount = outflow(face);
        system.residual[faces_.owner[face]] -= amount;
        system.residual[faces_.neighbour[face]] += amount;
    }
}

template<class Type>
void Transport<Type>::deferWeights(const scalarField& weight, const scalarField& flux)
{

    addFaceFluxes(
        [&](const label face)
        {
            const label own = faces_.owner[face];
            const label nei = faces_.neighbour[face];
            const scalar ownerLink = conductance(face) - (1 - weight[face]) * flux[face];

            return (system.link[2 * face] - ownerLink) * (values[nei] - values[own]);
        });
}

template<class Type>
void Transport<Type>::deferConvection(const ConvectionScheme& scheme, const scalarField& flux)
{
    const labelList& owner = faces_.owner;
    const labelList& neighbour = faces_.neighbour;
    const fvMesh& mesh = faces_.mesh;
    if (scheme.deferred == ConvectionScheme::Deferred::linear)
    {
        deferWeights(faces_.weight, flux);
    }
    else if (scheme.deferred == ConvectionScheme::Deferred::linearUpwind)
    {
        const Gradients& slope = gradient(scheme.gradientName);
        const vectorField& toFace = faces_.centreToFace();
        const vectorField& aligned = faces_.alignedArea();
        addFaceFluxes(
            [&](const label face)
            {
                const scalar F = flux[face];
                return F > 0 ? (F * toFace[face]) & slope[owner[face]]
                             : (F * (toFace[face] - aligned[face] / faces_.areaByDistance[face]))
                                   & slope[neighbour[face]];
            });
    }
    else if (scheme.deferred == ConvectionScheme::Deferred::general)
    {
        ITstream& entry = mesh.divScheme(divName_);
        entry.tokenIndex() = scheme.bounded ? 2 : 1;
        const auto interpolation = surfaceInterpolationScheme<Type>::New(mesh, phi_, entry);
        scalarField weight;
        faces_.gather(interpolation().weights(field_)(), weight);
        deferWeights(weight, flux);
        if (interpolation().corrected())
        {
            Field<Type> correction;
            faces_.gather(interpolation().correction(field_)(), correction);
            addFaceFluxes([&](const label face) { return flux[face] * correction[face]; });
        }
    }
}

template<class Type>
void Transport<Type>::correctNonOrthogonality(const DiffusionScheme<Type>& scheme)
{
    if (faces_.orthogonal)
    {
        return;
    }
    const vectorField& area = faces_.area;
    const vectorField& aligned = faces_.alignedArea();
    if (scheme.snGrad().type() != "corrected")
    {
        Field<Type> correction;
        faces_.gather(scheme.snGrad().correction(field_)(), correction);
        addFaceFluxes([&](const label face)
                      { return -gamma(face) * mag(area[face]) * correction[face]; });
        return;
    }

    const Gradients& slope = gradient(termName("grad", field_.name()));
    addFaceFluxes(
        [&](const label face)
        { return (gamma(face) * (aligned[face] - area[face])) & faces_.interpolate(slope, face); });

    for (const label patchi : faces_.physicalPatches)
    {
        correctAlongPatch(field_.boundaryField()[patchi], slope);
    }
}

// A value that varies along a skewed boundary needs the correction too, for second order.
// Walls go without, so that their stress is the one that wall functions and `forces` see.
template<class Type>
void Transport<Type>::correctAlongPatch(const fvPatchField<Type>& condition, const Gradients& slope)
{
    if (!isA<fixedValueFvPatchField<Type>>(condition) || isA<wallFvPatch>(condition.patch())
        || gMax(condition) == gMin(condition))
    {
        return;
    }
    forAll(condition, i)
    {
        const label face = faces_.patchStart[condition.patch().index()] + i;
        const vector& S = faces_.area[face];
        const vector sideways = S - faces_.alignedArea()[face];
        // Beyond 45 degrees this explicit term would outweigh the link, so it fades out
        const scalar share = sqr(magSqr(S) / max(magSqr(sideways), magSqr(S)));
        const label cell = faces_.owner[face];
        system.residual[cell] += (share * gamma(face) * sideways) & slope[cell];
    }
}

template<class Type>
const typename Transport<Type>::Gradients& Transport<Type>::gradient(const word& schemeName)
{
    const fvMesh& mesh = faces_.mesh;
    const std::string text = schemeText(mesh.gradScheme(schemeName));
    CachedGradient& cached = gradients_[text];
    if (!cached.current)
    {
        if (text == "Gauss linear")
        {
            gaussGradient(faces_, faces_.weight, values, cached.values);
        }
        else
        {
            faces_.gather(fv::gradScheme<Type>::New(mesh, mesh.gradScheme(schemeName))().grad(
                              field_, schemeName)(),
                          cached.values);
        }
        faces_.halo.exchange(cached.values);
        cached.current = true;
    }
    return cached.values;
}

template<class Type>
void Transport<Type>::addTimeDerivative(const TimeScheme& scheme)
{
    if (scheme.steady())
    {
        return;
    }
    const scalarField& V = faces_.mesh.V();
    const scalar now = scheme.weights().now;
    const Field<Type> history(
        scheme.history([&](const int steps) { return stepsAgo(field_, steps).primitiveField(); }));
    forAll(V, cell)
    {
        system.residual[cell] += V[cell] * (history[cell] - now * values[cell]);
        system.termSize += V[cell] * now * mag(values[cell]);
        addToDiagonal(cell, V[cell] * now);
    }
}

template<class Type>
void Transport<Type>::relax(const scalar factor)
{
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {

        addToDiagonal(cell, (1 / factor - 1) * diagonal[cell]);
    }
}

template<class Type>
scalar Transport<Type>::upwindShare(const scalarField& flux) const
{
    const ConvectionScheme scheme(faces_.mesh.divScheme(divName_));
    if (!scheme.isPeclet || scheme.rule != PecletRule::hybrid)
    {
        return -1;
    }
    scalar upwind = 0;
    scalar all = 0;
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        // A coupled face is met from both of its sides
        const scalar count = face < faces_.nInternal ? 1 : 0.5;
        const scalar downwind = flux[face] >= 0 ? 1 - faces_.weight[face] : faces_.weight[face];
        upwind += downwind * mag(flux[face]) > conductance(face) ? count : 0;
        all += count;
    }
    return returnReduce(upwind, sumOp<scalar>()) / (returnReduce(all, sumOp<scalar>()) + VSMALL);
}

template class Transport<scalar>;
template class Transport<vector>;

} // namespace collocated
} // namespace Foam
