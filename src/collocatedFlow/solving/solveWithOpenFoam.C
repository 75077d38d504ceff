// SPDX-License-Identifier: GPL-3.0-or-later

#include "lduMatrix.H"
#include "solveWithOpenFoam.H"

namespace Foam
{
namespace collocated
{

namespace
{
//- The system as an lduMatrix with its interface coefficients
struct FoamMatrix
{
    FoamMatrix(const FaceMesh& faces, const scalarField& coeff, const bool symmetric)
        : matrix(faces.mesh), neighbourSum(faces.nSlots, 0.0), ownerSide(faces.patchStart.size()),
          neighbourSide(faces.patchStart.size())
    {
        scalarField& upper = matrix.upper();
        scalarField& lower = symmetric ? upper : matrix.lower();
        forAll(upper, face)
        {
            upper[face] = -coeff[2 * face];
            lower[face] = -coeff[2 * face + 1];
        }
        for (label face = 0; face < faces.nTwoSided; ++face)
        {
            neighbourSum[faces.owner[face]] += coeff[2 * face];
            neighbourSum[faces.neighbour[face]] += coeff[2 * face + 1];
        }
        for (const fvPatch& patch : faces.mesh.boundary())
        {
            const label patchi = patch.index();
            ownerSide.set(patchi, new scalarField(patch.size(), 0.0));
            neighbourSide.set(patchi, new scalarField(patch.size(), 0.0));
            for (label i = 0; faces.isTwoSided[patchi] && i < patch.size(); ++i)
            {
                ownerSide[patchi][i] = coeff[2 * (faces.patchStart[patchi] + i)];
                neighbourSide[patchi][i] = coeff[2 * (faces.patchStart[patchi] + i) + 1];
            }
        }
    }

    lduMatrix matrix;
    scalarField neighbourSum;
    FieldField<Field, scalar> ownerSide;
    FieldField<Field, scalar> neighbourSide;
};

} // namespace

template<class Type>
SolverPerformance<Type> solveWithOpenFoam(const FaceMesh& faces, const SolverControls& controls,
                                          const GeometricField<Type, fvPatchField, volMesh>& field,
                                          const CorrectionSystem<Type>& system,
                                          const labelUList& fixedCells, const bool symmetric,
                                          const bool floating, Field<Type>& correction)
{
    const auto norms = system.norms(faces, field);
    const Type norm = norms.factor;
    const Type size = norms.residual;
    FoamMatrix foam(faces, system.neighbourCoeffs, symmetric);
    SolverPerformance<Type> performance(controls.solver, field.name());
    correction.resize(faces.nSlots);
    correction = Zero;

    for (direction c = 0; c < pTraits<Type>::nComponents; ++c)
    {
        const scalar sourceSize = component(size, c);
        const scalar initial = sourceSize / component(norm, c);
        solverPerformance result(controls.solver, field.name(), initial, initial, 0, false, false);
        if (sourceSize > ROOTVSMALL && std::isfinite(initial) && controls.maxIter > 0)
        {
            scalarField& diagonal = foam.matrix.diag();
            scalarField source(faces.nCells);
            forAll(source, cell)
            {
                const scalar total = foam.neighbourSum[cell] + component(system.rowSum[cell], c);
                diagonal[cell] = total > 0 ? total : 1;
                source[cell] = component(system.residual[cell], c) / sourceSize;
            }
            for (const label cell : fixedCells)
            {
                diagonal[cell] *= pinningFactor;
            }
            if (floating && UPstream::master())
            {
                diagonal[0] *= 2;
            }

            // From zero the solver's own residual starts at 1, so any tolerance below makes it
            // iterate.
            // minIter would too, but makes PBiCGStab divide by zero when its first half step is
            // exact.
            dictionary settings(controls.dict);
            settings.name() = controls.dict.name();
            settings.set("tolerance", min(max(controls.target(initial) / initial, 1e-14), 0.9));
            settings.set("relTol", 0);

            scalarField x(faces.nCells, 0.0);
            result = lduMatrix::solver::New(field.name(), foam.matrix, foam.ownerSide,
                                            foam.neighbourSide,
                                            field.boundaryField().scalarInterfaces(), settings)
                         ->solve(x, source, c);
            result.initialResidual() = initial;
            result.finalResidual() *= initial;
            forAll(x, cell)
            {
                setComponent(correction[cell], c) = sourceSize * x[cell];
            }
            performance.solverName() = result.solverName();
        }
        setComponent(performance.initialResidual(), c) = result.initialResidual();
        setComponent(performance.finalResidual(), c) = result.finalResidual();
        setComponent(performance.nIterations(), c) = result.nIterations();
    }
    return performance;
}

template SolverPerformance<scalar> solveWithOpenFoam(const FaceMesh&, const SolverControls&,
                                                     const volScalarField&,
                                                     const CorrectionSystem<scalar>&,
                                                     const labelUList&, bool, bool, scalarField&);
template SolverPerformance<vector> solveWithOpenFoam(const FaceMesh&, const SolverControls&,
                                                     const volVectorField&,
                                                     const CorrectionSystem<vector>&,
                                                     const labelUList&, bool, bool, vectorField&);

} // namespace collocated
} // namespace Foam
