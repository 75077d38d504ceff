// SPDX-License-Identifier: GPL-3.0-or-later

#include "FaceMesh.H"

#include "coupledPatches.H"

#include <numeric>

namespace Foam
{
namespace collocated
{

namespace
{

//- Deviations below this are round-off in the point coordinates
const scalar alignmentTolerance = 1e-9;

boolList findTwoSidedPatches(const fvMesh& mesh, const volVectorField* U)
{
    boolList flags(mesh.boundary().size());
    forAll(flags, patchi)
    {
        flags[patchi] =
            mesh.boundary()[patchi].coupled() && (!U || U->boundaryField()[patchi].coupled());
    }
    return flags;
}

} // namespace

FaceMesh::FaceMesh(const fvMesh& mesh, const volVectorField* U)
    : mesh(mesh), isTwoSided(findTwoSidedPatches(mesh, U)), halo(mesh, isTwoSided),
      nCells(mesh.nCells()), nInternal(mesh.nInternalFaces()),
      nTwoSided(nInternal + halo.size() - nCells), nFaces(nInternal),
      patchStart(mesh.boundary().size()), solved(0.5 * (vector(mesh.solutionD()) + vector::one)),
      cellCentres_(mesh.cellCentres().cdata()), internalCentres_(mesh.faceCentres().cdata()),
      nCellsInAllRanks_(returnReduce(scalar(nCells), sumOp<scalar>()))
{
    owner = mesh.owner();
    for (const bool coupled : {true, false})
    {
        for (const fvPatch& patch : mesh.boundary())
        {
            if (isTwoSided[patch.index()] == coupled)
            {
                patchStart[patch.index()] = nFaces;
                nFaces += patch.size();
                owner.append(patch.faceCells());
                boundaryCentres_.append(patch.Cf());
                if (!coupled)
                {
                    physicalPatches.append(patch.index());
                }
            }
        }
    }
    nSlots = ghostOf(nFaces);
    neighbour = mesh.neighbour();
    neighbour.append(identity(nFaces - nInternal, nCells));
    findSides();

    gather(mesh.Sf(), area);
    gather(mesh.weights(), weight);
    std::fill(weight.begin() + nTwoSided, weight.end(), 0);

    alignedArea_ = centreToCentre();
    areaByDistance.resize(nFaces);
    forAll(area, face)
    {
        // OpenFOAM's nonOrthDeltaCoeffs, which it would keep in memory if asked for them
        const vector& S = area[face];
        const vector& d = alignedArea_[face];
        const scalar least = face < nTwoSided ? 0.05 * mag(d) * mag(S) : ROOTVSMALL;
        areaByDistance[face] = magSqr(S) / max(face < nTwoSided ? S & d : mag(S & d), least);
    }
    alignedArea_ *= areaByDistance;
    bool boundaryAligned = true;
    forAll(area, face)
    {
        if (magSqr(alignedArea_[face] - area[face]) > sqr(alignmentTolerance) * magSqr(area[face]))
        {
            (face < nTwoSided ? orthogonal : boundaryAligned) = false;
        }
    }
    reduce(orthogonal, andOp<bool>());
    if (orthogonal && boundaryAligned)
    {
        alignedArea_.clear();
    }
}

void FaceMesh::findSides()
{
    // A counting sort, in which the end of each cell's sides moves back to their start
    sideStart_.resize(nCells + 1, 0);
    for (label face = 0; face < nFaces; ++face)
    {
        ++sideStart_[owner[face]];
        if (face < nInternal)
        {
            ++sideStart_[neighbour[face]];
        }
    }
    std::partial_sum(sideStart_.begin(), sideStart_.end(), sideStart_.begin());
    sides_.resize(sideStart_.last() + sidesAhead, Side{0, 0});
    for (label face = nFaces - 1; face >= 0; --face)
    {
        sides_[--sideStart_[owner[face]]] = {2 * face, neighbour[face]};
        if (face < nInternal)
        {
            sides_[--sideStart_[neighbour[face]]] = {2 * face + 1, owner[face]};
        }
    }
}

vectorField FaceMesh::centreToCentre() const
{
    vectorField offset(nFaces);
    forAll(offset, face)
    {
        offset[face] = face < nInternal ? cellCentres_[neighbour[face]] - cellCentres_[owner[face]]
                                        : centreToFace(face);
    }
    for (const fvPatch& patch : mesh.boundary())
    {
        // Also where it is a wall for U, as OpenFOAM's boundary conditions take this distance
        if (patch.coupled())
        {
            const vectorField delta(patch.delta());
            std::copy(delta.begin(), delta.end(), offset.begin() + patchStart[patch.index()]);
        }
    }
    return offset;
}

scalarField FaceMesh::crossSections() const
{
    scalarField section(nSlots, ROOTVSMALL);
    for (label face = 0; face < nTwoSided; ++face)
    {
        const scalar half = 0.5 * mag(area[face]);
        section[owner[face]] += half;
        section[neighbour[face]] += half;
    }
    return section;
}

void FaceMesh::netInflow(const scalarField& flux, scalarField& inflow) const
{
    inflow.resize(nSlots);
    inflow = 0;
    forAll(flux, face)
    {
        inflow[owner[face]] -= flux[face];
        inflow[neighbour[face]] += flux[face];
    }
}

void FaceMesh::extrapolate(scalarField& slots) const
{
    for (label face = nTwoSided; face < nFaces; ++face)
    {
        slots[ghostOf(face)] = slots[owner[face]];
    }
}

void FaceMesh::scatter(const scalarField& values, surfaceScalarField& field) const
{
    std::copy_n(values.cdata(), nInternal, field.primitiveFieldRef().data());
    forAll(patchStart, patchi)
    {
        scalarField& patch = field.boundaryFieldRef()[patchi];
        std::copy_n(values.cdata() + patchStart[patchi], patch.size(), patch.data());
    }
}

void FaceMesh::scatter(const scalarField& slots, volScalarField& field) const
{
    std::copy_n(slots.cdata(), nCells, field.primitiveFieldRef().data());
    for (const label patchi : physicalPatches)
    {
        fvPatchScalarField& patch = field.boundaryFieldRef()[patchi];
        patch = SubList<scalar>(slots, patch.size(), ghostOf(patchStart[patchi]));
    }
    updateCoupledPatches(field);
}

} // namespace collocated
} // namespace Foam
