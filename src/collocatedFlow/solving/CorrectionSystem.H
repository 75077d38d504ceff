// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"
#include "SolverControls.H"
#include "sumOverRanks.H"

namespace Foam
{
namespace collocated
{

//- Times a row's own coefficients, this pins its unknown to zero
const scalar pinningFactor = 1e10;

//- Of the terms that cancel in a residual, the least that it is normalised by. A field that ends up
//  uniform would otherwise measure round-off against round-off.
const scalar leastNormShare = 1e-6;

//- The equations  rowSum_P x_P + sum a_N (x_P - x_N) = residual_P  for the
//  correction x to a field. The residual is exact and the matrix is an approximate Jacobian, as in
//  any defect correction.
template<class Type>
struct CorrectionSystem
{
    void allocate(const FaceMesh& faces, const bool withNeighbourCoeffs = true)
    {
        neighbourCoeffs.resize(withNeighbourCoeffs ? 2 * faces.nTwoSided : 0);
        rowSum.resize(faces.nCells);
        residual.resize(faces.nSlots);
        neighbourTerm.resize(faces.nSlots);
    }

    //- Frees the storage for the next equation to use
    void release()
    {
        neighbourCoeffs.clear();
        rowSum.clear();
        residual.clear();
        neighbourTerm.clear();
    }

    //- Element 2f is a_N of face f in its owner's row, 2f + 1 in its neighbour's
    scalarField neighbourCoeffs;
    Field<Type> rowSum;
    Field<Type> residual;

    //- sum a_N (field_P - field_N)
    Field<Type> neighbourTerm;

    //- The size of the terms that cancel in the residual, summed over this rank
    scalar termSize = 0;

    struct Norms
    {
        //- sum|residual|
        Type residual;

        //- What OpenFOAM would divide that by, if it solved for the field itself
        Type factor;

        Type normalised() const { return cmptDivide(residual, factor); }
    };

    Norms norms(const FaceMesh& faces,
                const GeometricField<Type, fvPatchField, volMesh>& field) const
    {
        const Type one = pTraits<Type>::one;
        if (!normalisesResidual(faces.mesh, field.name()))
        {
            return {sumMagResidual(), one};
        }
        const Type mean = faces.average(field);
        Type size(Zero);
        Type factor(Zero);
        for (label cell = 0; cell < faces.nCells; ++cell)
        {
            const Type term = cmptMultiply(rowSum[cell], field[cell] - mean) + neighbourTerm[cell];
            size += cmptMag(residual[cell]);
            factor += cmptMag(term) + cmptMag(term + residual[cell]);
        }
        Field<Type> sums(List<Type>{size, factor, termSize * one});
        sumOverRanks(sums);
        return {sums[0], max(sums[1], leastNormShare * sums[2] + ROOTVSMALL * one)};
    }

    Type sumMagResidual() const
    {
        Type total(Zero);
        forAll(rowSum, cell)
        {
            total += cmptMag(residual[cell]);
        }
        return returnReduce(total, sumOp<Type>());
    }
};

} // namespace collocated
} // namespace Foam
