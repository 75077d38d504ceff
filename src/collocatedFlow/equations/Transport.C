// SPDX-License-Identifier: GPL-3.0-or-later

#include "Transport.H"

#include "SkewCorrection.H"
#include "schemeEntries.H"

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
Transport<Type>::Transport(const Flow& flow, VolField& field, const word& diffusivityName,
                           const bool fluxWillBalance, const Edges edges)
    : flow_(flow), faces_(flow.faces), field_(field),
      term_(termName("div", flow.phi().name(), field.name())), fluxWillBalance_(fluxWillBalance),
      edges_(edges), diagonal_(faces_.nSlots), gradients_(flow.gradients().of(field)),
      diffusion_(faces_, field, diffusivityName), deferred_(flow, field, values_, diffusion_)
{
}

template<class Type>
ConvectionScheme Transport<Type>::convectionScheme() const
{
    ConvectionScheme scheme(faces_.mesh.divScheme(term_));
    if (scheme.skewCorrectedLinear && edges_ == Edges::refined
        && correctsSkew(faces_.mesh, field_.name()))
    {
        scheme.deferred = ConvectionScheme::Deferred::skewCorrected;
        scheme.pecletLinks = true;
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
    system_.allocate(faces_);
    system_.rowSum = Zero;
    system_.residual = Zero;

    const ConvectionScheme convection = convectionScheme();
    scalarField netOutflow(faces_.nSlots, 0.0);
    linkFaces(convection, netOutflow);
    for (const label patchi : faces_.physicalPatches)
    {
        addBoundary(patchi, convection, netOutflow);
    }
    deferred_.addTo(system_, convection, faces_.mesh.divScheme(term_), gradients_);
    diffusion_.correctNonOrthogonality(values_, gradients_, edges_ == Edges::refined,
                                       system_.residual);

    // The links leave out the cell's net outflow, as "bounded" does. Only its
    // positive part may join the diagonal, which must not vanish.
    scalar termSize = 0;
    for (label cell = 0; cell < faces_.nCells; ++cell)
    {
        system_.residual[cell] -= system_.linkTerm[cell];
        if (!convection.bounded && !fluxWillBalance_)
        {
            system_.residual[cell] -= netOutflow[cell] * values_[cell];
        }
        addToDiagonal(cell, max(netOutflow[cell], scalar(0)));
        termSize += diagonal_[cell] * cmptAv(cmptMag(values_[cell]));
    }
    system_.termSize = termSize;
}

template<class Type>
void Transport<Type>::linkFaces(const ConvectionScheme& scheme, scalarField& netOutflow)
{
    const scalarField& flux = flow_.flux();
    diagonal_ = 0;
    system_.linkTerm = Zero;
    for (label face = 0; face < faces_.nLinked; ++face)
    {
        const label own = faces_.owner[face];
        const label nei = faces_.neighbour[face];
        const scalar F = flux[face];
        const scalar D = diffusion_.conductance(face);
        const scalar downwind = F >= 0 ? 1 - faces_.weight[face] : faces_.weight[face];
        const scalar kept =
            scheme.pecletLinks ? keptDiffusion(scheme.rule, D, mag(F), downwind) : D;
        const scalar ownerLink = kept + max(-F, scalar(0));
        const scalar neighbourLink = kept + max(F, scalar(0));
        const Type change = values_[nei] - values_[own];

        system_.link[2 * face] = ownerLink;
        system_.link[2 * face + 1] = neighbourLink;
        system_.linkTerm[own] -= ownerLink * change;
        system_.linkTerm[nei] += neighbourLink * change;
        diagonal_[own] += ownerLink;
        diagonal_[nei] += neighbourLink;
        netOutflow[own] += F;
        netOutflow[nei] -= F;
    }
}

template<class Type>
void Transport<Type>::addBoundary(const label patchi, const ConvectionScheme& scheme,
                                  scalarField& netOutflow)
{
    const scalarField& flux = flow_.flux();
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
        const Type value = cmptMultiply(valueSlope[i], values_[cell]) + valueOffset[i];
        const Type snGrad = cmptMultiply(gradientSlope[i], values_[cell]) + gradientOffset[i];
        const Type change = value - values_[cell];
        values_[faces_.ghostOf(face)] = value;

        // As far as the value is fixed, it is a neighbour like any other
        const Type fixed = -gradientSlope[i] / deltaCoeffs[i];
        const scalar F = flux[face];
        const scalar D = diffusion_.conductance(face);
        const scalar inflow = max(-F, scalar(0));
        // A fixed outflow value repels its cell's, and could hold a reversed cell there for good
        const bool repelled = F > D && runsAgainst(values_[cell], faces_.area[face]);
        const scalar link = scheme.isPeclet && edges_ == Edges::refined
                                ? keptDiffusion(scheme.rule, D, mag(F), F > 0 ? 1 : 0) + inflow
                                : (repelled ? 0 : D - F);

        system_.residual[cell] += (D / deltaCoeffs[i]) * snGrad - F * change
                                  + (link - (D - F)) * cmptMultiply(fixed, change);
        netOutflow[cell] += F;

        // Inflow counts in full even where the value is free, or a_P could vanish there.
        // The root mean square of the components does not change under rotation.
        const scalar beyondInflow = max(link, scalar(0)) - inflow;
        system_.rowSum[cell] += inflow * one + beyondInflow * fixed;
        diagonal_[cell] += inflow + beyondInflow * mag(fixed) / mag(one);
    }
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
    system_.link *= theta;
    system_.rowSum *= theta;
    system_.linkTerm *= theta;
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
    const scalar now = scheme.weights().now;
    const Field<Type> history(
        scheme.history([&](const int steps) { return stepsAgo(field_, steps).primitiveField(); }));
    forAll(V, cell)
    {
        system_.residual[cell] += V[cell] * (history[cell] - now * values_[cell]);
        system_.termSize += V[cell] * now * mag(values_[cell]);
        addToDiagonal(cell, V[cell] * now);
    }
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
scalar Transport<Type>::upwindShare() const
{
    const scalarField& flux = flow_.flux();
    const ConvectionScheme scheme = convectionScheme();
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
        upwind += downwind * mag(flux[face]) > diffusion_.conductance(face) ? count : 0;
        all += count;
    }
    return returnReduce(upwind, sumOp<scalar>()) / (returnReduce(all, sumOp<scalar>()) + VSMALL);
}

template<class Type>
bool Transport<Type>::defersUpwindSlope() const
{
    const ConvectionScheme scheme = convectionScheme();
    return !scheme.pecletLinks && scheme.deferred != ConvectionScheme::Deferred::nothing;
}

template<class Type>
void Transport<Type>::releaseOperator()
{
    releaseValues();
    releaseGradients();
    system_.link.clear();
    diffusion_.release();
}

template class Transport<scalar>;
template class Transport<vector>;

} // namespace collocated
} // namespace Foam
