// SPDX-License-Identifier: GPL-3.0-or-later

#include "Transport.H"

#include "SkewCorrection.H"
#include "boundaryProbes.H"
#include "coupledPolyPatch.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Of a cell's time term, how far below zero its neighbour coefficients may be in all. About half
//  of them are downwind ones, and only those can be negative.
const scalar negativeCoeffShare = 1.2;

//- On a patch, value = valueSlope x_P + valueOffset, and likewise the normal gradient
template<class Type>
struct PatchCoeffs
{
    explicit PatchCoeffs(const fvPatchField<Type>& patchField)
        : valueSlope(patchField.valueInternalCoeffs(patchField.patch().weights())),
          valueOffset(patchField.valueBoundaryCoeffs(patchField.patch().weights()))
    {
        if (!patchField.coupled())
        {
            gradientSlope = patchField.gradientInternalCoeffs();
            gradientOffset = patchField.gradientBoundaryCoeffs();
            return;
        }

        // The far side is no part of the matrix, and is taken at its present values
        const Field<Type> beyond(patchField.patchNeighbourField());
        const scalarField& deltaCoeffs = patchField.patch().deltaCoeffs();
        valueOffset = cmptMultiply(valueOffset, beyond);
        gradientSlope = patchField.gradientInternalCoeffs(deltaCoeffs);
        gradientOffset = deltaCoeffs * beyond;
    }

    Field<Type> valueSlope;
    Field<Type> valueOffset;
    Field<Type> gradientSlope;
    Field<Type> gradientOffset;
};
} // namespace

template<class Type>
Transport<Type>::Transport(const Flow& flow, VolField& field, const word& diffusivityName,
                           const bool fluxWillBalance, const BoundaryTreatment boundaryTreatment)
    : flow_(flow), faces_(flow.faces), field_(field),
      term_(termName("div", flow.phi().name(), field.name())), fluxWillBalance_(fluxWillBalance),
      boundaryTreatment_(boundaryTreatment), diagonal_(faces_.nSlots),
      gradients_(flow.gradients().of(field)), diffusion_(faces_, field, diffusivityName),
      deferred_(flow, field, values_)
{
    forAll(faces_.patchStart, patchi)
    {
        if (!faces_.joins(field.boundaryField()[patchi]))
        {
            boundaryPatches_.append(patchi);
        }
    }
}

template<class Type>
ConvectionScheme Transport<Type>::convectionScheme() const
{
    ConvectionScheme scheme(faces_.mesh.divScheme(term_));
    if (scheme.skewCorrectedLinear && boundaryTreatment_ == BoundaryTreatment::refined
        && correctsSkew(faces_, field_.name()))
    {
        scheme.deferred = ConvectionScheme::Deferred::skewCorrected;
        scheme.pecletCoeffs = true;
    }
    return scheme;
}

template<class Type>
void Transport<Type>::assembleSystem()
{
    // As in fvMatrix, this does not count as a change, so that a cached gradient stays valid
    const label lastChange = field_.eventNo();
    flow_.limiterRelaxation().applyToBoundary(field_);
    field_.boundaryFieldRef().updateCoeffs();
    field_.eventNo() = lastChange;
    faces_.gather(field_, values_);
    system_.allocate(faces_, keepsMatrix_);
    system_.rowSum = Zero;
    system_.residual = Zero;

    const ConvectionScheme convection = convectionScheme();
    {
        const typename Gradients<Type>::Unchanged unchanged(gradients_);
        deferred_.prepare(convection, faces_.mesh.divScheme(term_), gradients_, system_.residual);
        diffusion_.prepare(gradients_, boundaryTreatment_ == BoundaryTreatment::refined,
                           system_.residual);
    }
    assembleFaces(convection);
    deferred_.release();
    for (const label patchi : boundaryPatches_)
    {
        addBoundary(patchi, convection);
    }

    // The neighbour coefficients leave out the cell's net outflow, as "bounded" does. Only its
    // positive part may join the diagonal, which must not vanish.
    const scalarField& netInflow = flow_.netInflow();
    scalar termSize = 0;
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        system_.residual[cell] -= system_.neighbourTerm[cell];
        if (!convection.bounded && !fluxWillBalance_)
        {
            system_.residual[cell] += netInflow[cell] * values_[cell];
        }
        addToDiagonal(cell, max(-netInflow[cell], scalar(0)));
        termSize += diagonal_[cell] * cmptAv(cmptMag(values_[cell]));
    }
    system_.termSize = termSize;
}

template<class Type>
void Transport<Type>::assembleFaces(const ConvectionScheme& scheme)
{
    diagonal_ = 0;
    system_.neighbourTerm = Zero;
    label begin = 0;
    for (const label patchi : boundaryPatches_)
    {
        if (faces_.isTwoSided[patchi])
        {
            const label start = faces_.patchStart[patchi];
            assembleFaces(scheme, begin, start);
            begin = start + field_.boundaryField()[patchi].size();
            for (label half = 2 * start; keepsMatrix_ && half < 2 * begin; ++half)
            {
                system_.neighbourCoeffs[half] = 0;
            }
        }
    }
    assembleFaces(scheme, begin, faces_.nTwoSided);
}

// One loop has all the terms, so that the geometry and the cells' values are read just once
template<class Type>
void Transport<Type>::assembleFaces(const ConvectionScheme& scheme, const label begin,
                                    const label end)
{
    const scalarField& flux = flow_.flux();
    const bool anyExplicit = deferred_.actsOnFaces() || diffusion_.actsOnFaces();
    const scalarField& V = faces_.mesh.V();
    const scalar mostNegative = deferred_.hasWeights() ? negativeCoeffShare * timeCoeff_ : 0;
    for (label index = begin; index < end; ++index)
    {
        const label ahead = faces_.neighbourAhead(index);
        prefetch(&values_[ahead], &system_.residual[ahead], &system_.neighbourTerm[ahead],
                 &diagonal_[ahead]);
        deferred_.prefetchFor(ahead);
        diffusion_.prefetchFor(ahead);

        const FaceValues<Type> face(faces_, index, flux[index], diffusion_.gamma(index), values_);
        const scalar F = face.flux;
        const scalar D = diffusion_.conductance(index);
        const scalar kept =
            scheme.pecletCoeffs ? keptDiffusion(scheme.rule, D, mag(F), face.downwindWeight()) : D;
        const scalar ownerCoeff = kept + 0.5 * (mag(F) - F);
        const scalar neighbourCoeff = kept + 0.5 * (mag(F) + F);
        if (anyExplicit)
        {
            const Type outflow = deferred_.outflow(face, ownerCoeff - D) + diffusion_.outflow(face);
            system_.residual[face.owner] -= outflow;
            system_.residual[face.neighbour] += outflow;
        }
        if (keepsMatrix_)
        {
            scalar removed = 0;
            if (mostNegative > 0)
            {
                const scalar numerical = ownerCoeff - D + (1 - deferred_.weight(face)) * F;
                const label upwind = face.upwind() < faces_.nCells ? face.upwind() : face.owner;
                removed =
                    min(numerical, kept + mostNegative * V[upwind] / faces_.sidesOf(upwind).size());
            }
            system_.neighbourCoeffs[2 * index] = ownerCoeff - removed;
            system_.neighbourCoeffs[2 * index + 1] = neighbourCoeff - removed;
        }
        system_.neighbourTerm[face.owner] -= ownerCoeff * face.change;
        system_.neighbourTerm[face.neighbour] += neighbourCoeff * face.change;
        diagonal_[face.owner] += ownerCoeff;
        diagonal_[face.neighbour] += neighbourCoeff;
    }
}

template<class Type>
template<class Use>
void Transport<Type>::forBoundaryFaces(const label patchi, const ConvectionScheme& scheme,
                                       Use use) const
{
    const scalarField& flux = flow_.flux();
    const fvPatchField<Type>& patchField = field_.boundaryField()[patchi];
    const fvPatch& patch = patchField.patch();
    if (patch.size() == 0 && !patchField.coupled())
    {
        return;
    }
    const PatchCoeffs<Type> coeffs(patchField);

    // A scalar that is central by choice takes its fixed outflow value as that scheme implies
    const bool isCentralScalar =
        pTraits<Type>::rank == 0 && scheme.deferred == ConvectionScheme::Deferred::linear;
    const bool refined = boundaryTreatment_ == BoundaryTreatment::refined && !isCentralScalar;
    const scalarField& deltaCoeffs = patch.deltaCoeffs();

    forAll(patch, i)
    {
        const label face = faces_.patchStart[patchi] + i;
        const label cell = faces_.owner[face];
        const Type value = cmptMultiply(coeffs.valueSlope[i], field_[cell]) + coeffs.valueOffset[i];
        const Type snGrad =
            cmptMultiply(coeffs.gradientSlope[i], field_[cell]) + coeffs.gradientOffset[i];
        const Type change = value - field_[cell];

        // As far as the value is fixed, it is a neighbour like any other
        const Type fixed = -coeffs.gradientSlope[i] / deltaCoeffs[i];
        const scalar F = flux[face];
        const scalar D = diffusion_.conductance(face);
        const scalar inflow = max(-F, scalar(0));
        // Where the outflow outweighs diffusion, the coefficient of a fixed value would be
        // negative, and would leave its cell's own value undetermined
        const scalar coeff = !refined ? D - F
                             : scheme.isPeclet
                                 ? keptDiffusion(scheme.rule, D, mag(F), F > 0 ? 1 : 0) + inflow
                                 : max(D - F, scalar(0));

        const Type gain = (D / deltaCoeffs[i]) * snGrad - F * change
                          + (coeff - (D - F)) * cmptMultiply(fixed, change);
        use(BoundaryFace{face, cell, value, fixed, inflow, coeff, gain});
    }
}

template<class Type>
void Transport<Type>::addBoundary(const label patchi, const ConvectionScheme& scheme)
{
    const Type one = pTraits<Type>::one;
    const auto add = [&](const BoundaryFace& face)
    {
        values_[faces_.ghostOf(face.index)] = face.value;
        system_.residual[face.cell] += face.gain;

        // Inflow counts in full even where the value is free, or a_P could vanish there.
        // The root mean square of the components does not change under rotation.
        const scalar beyondInflow = max(face.coeff, scalar(0)) - face.inflow;
        system_.rowSum[face.cell] += face.inflow * one + beyondInflow * face.fixed;
        diagonal_[face.cell] += face.inflow + beyondInflow * mag(face.fixed) / mag(one);
    };
    forBoundaryFaces(patchi, scheme, add);
}

template<class Type>
Field<Type> Transport<Type>::inflowThrough(const label patchi, const Type& datum) const
{
    const scalarField& flux = flow_.flux();
    const Regions& regions = flow_.regions;
    const fvPatchField<Type>& patchField = field_.boundaryField()[patchi];
    Field<Type> totals(regions.size(), Zero);
    if (!faces_.joins(patchField))
    {
        forBoundaryFaces(patchi, convectionScheme(),
                         [&](const BoundaryFace& face) {
                             totals[regions.of(face.cell)] +=
                                 face.gain - flux[face.index] * (field_[face.cell] - datum);
                         });
    }
    else if (!hasTypeOfPatch(patchField)
             && refCast<const coupledPolyPatch>(patchField.patch().patch()).owner())
    {
        Field<Type> cells;
        faces_.gather(field_, cells);
        const Field<Type> lessJumps(cells);
        faces_.halo.exchange(cells);
        forAll(patchField, i)
        {
            const label face = faces_.patchStart[patchi] + i;
            const label ghost = faces_.ghostOf(face);
            totals[regions.of(faces_.owner[face])] +=
                flux[face] * (cells[ghost] - lessJumps[ghost]);
        }
    }
    sumOverRanks(totals);
    return totals;
}

template<class Type>
scalarField Transport<Type>::tiesToBoundary() const
{
    const scalarField& flux = flow_.flux();
    scalarField ties(flow_.regions.size(), 0.0);
    const auto add = [&](const BoundaryFace& face)
    {
        // A moving wall leaks a little, by the rounding of its points
        const scalar leak = 1e-6 * diagonal_[face.cell];
        ties[flow_.regions.of(face.cell)] +=
            mag(face.coeff * face.fixed)
            + (mag(flux[face.index]) > leak ? mag(flux[face.index]) : 0);
    };
    for (const label patchi : boundaryPatches_)
    {
        forBoundaryFaces(patchi, convectionScheme(), add);
    }
    sumOverRanks(ties);
    return ties;
}

template<class Type>
void Transport<Type>::addSources(const Sources<Type>& sources)
{
    const scalarField& V = faces_.mesh.V();
    forAll(V, cell)
    {
        system_.residual[cell] += V[cell] * sources.rate[cell];
        system_.termSize += V[cell] * mag(sources.rate[cell]);
        addToDiagonal(cell, V[cell] * sources.sink[cell]);
    }
}

template<class Type>
void Transport<Type>::blend(const scalar theta, const Field<Type>& earlierResidual)
{
    system_.neighbourCoeffs *= theta;
    system_.rowSum *= theta;
    system_.neighbourTerm *= theta;
    diagonal_ *= theta;
    system_.residual = theta * system_.residual + (1 - theta) * earlierResidual;
}

template<class Type>
void Transport<Type>::maskResidual(const Type& mask)
{
    for (label cell = 0; mask != pTraits<Type>::one && cell < faces_.nCells; ++cell)
    {
        system_.residual[cell] = cmptMultiply(mask, system_.residual[cell]);
    }
}

template<class Type>
void Transport<Type>::impose(const Constraints<Type>& constraints)
{
    forAll(constraints.diagonal, cell)
    {
        system_.residual[cell] += constraints.residual[cell];
        addToDiagonal(cell, constraints.diagonal[cell]);
    }
    fixedCells_ = constraints.fixedCells;
    for (const label cell : fixedCells_)
    {
        system_.residual[cell] = Zero;
        values_[cell] = field_[cell];
    }
}

template<class Type>
void Transport<Type>::addTimeDerivative(const TimeScheme& scheme)
{
    if (scheme.steady())
    {
        return;
    }
    const scalarField& V = faces_.mesh.V();
    const TimeScheme::Weights w = scheme.weights();
    const Field<Type>& old = stepsAgo(field_, 1);
    const Field<Type>& older = stepsAgo(field_, w.older == 0 ? 1 : 2);
    scalar termSize = 0;
    forAll(V, cell)
    {
        system_.residual[cell] +=
            V[cell] * (w.old * old[cell] - w.older * older[cell] - w.now * values_[cell]);
        termSize += V[cell] * w.now * cmptAv(cmptMag(values_[cell]));
        addToDiagonal(cell, V[cell] * w.now);
    }
    system_.termSize += termSize;
}

template<class Type>
void Transport<Type>::relax(const scalar factor)
{
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        addToDiagonal(cell, (1 / factor - 1) * diagonal_[cell]);
    }
}

template<class Type>
scalarField Transport<Type>::pecletNumbers(const scalarField& sink) const
{
    const scalarField& flux = flow_.flux();
    // For each cell: the sums of the fluxes, the areas and the conductances of its faces
    vectorField sums(faces_.nCells, vector(0, ROOTVSMALL, ROOTVSMALL));
    forAll(sums, cell)
    {
        scalar slip = 0;
        for (const FaceMesh::Side& side : faces_.sidesOf(cell))
        {
            const label face = side.face();
            sums[cell] +=
                vector(mag(flux[face]), mag(faces_.area[face]), diffusion_.conductance(face));
            slip =
                max(slip, face < faces_.nTwoSided ? 0 : mag(values_[side.other] - values_[cell]));
        }
        // A stream passes through about half of a cell's surface
        sums[cell].x() = max(sums[cell].x(), 0.5 * slip * sums[cell].y());
    }
    const vectorField totals(
        flow_.regions.sumOf<vector>([&](const label cell) { return sums[cell]; }));
    scalarField numbers(faces_.nCells);
    forAll(numbers, cell)
    {
        const vector& total = totals[flow_.regions.of(cell)];
        const scalar bySink = sink.empty() ? 0 : 2 * mag(faces_.mesh.V()[cell]) * sink[cell];
        numbers[cell] =
            (bySink + sums[cell].x() + total.x() / total.y() * sums[cell].y()) / sums[cell].z();
    }
    return numbers;
}

template<class Type>
scalar Transport<Type>::upwindFraction() const
{
    const scalarField& flux = flow_.flux();
    const ConvectionScheme scheme = convectionScheme();
    if (!scheme.isPeclet || scheme.rule != PecletRule::hybrid)
    {
        return -1;
    }
    scalar upwind = 0;
    scalar all = 0;
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        // A coupled face is met from both of its sides
        const scalar count = face < faces_.nInternal ? 1 : 0.5;
        const scalar downwind = flux[face] >= 0 ? 1 - faces_.weight[face] : faces_.weight[face];
        upwind += downwind * mag(flux[face]) > diffusion_.conductance(face) ? count : 0;
        all += count;
    }
    return returnReduce(upwind, sumOp<scalar>()) / (returnReduce(all, sumOp<scalar>()) + VSMALL);
}

template<class Type>
bool Transport<Type>::defersUpwindSlope() const
{
    const ConvectionScheme scheme = convectionScheme();
    return !scheme.pecletCoeffs && scheme.deferred != ConvectionScheme::Deferred::nothing;
}

template<class Type>
void Transport<Type>::releaseOperator()
{
    releaseValues();
    releaseGradients();
    diffusion_.release();
}

template class Transport<scalar>;
template class Transport<vector>;

} // namespace collocated
} // namespace Foam
