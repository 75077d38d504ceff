// SPDX-License-Identifier: GPL-3.0-or-later

#include "FunctionObjectEquation.H"

#include "ObservedMesh.H"
#include "Silence.H"
#include "schemeEntries.H"

namespace Foam
{
namespace collocated
{

bool FunctionObjectEquation::appliesTo(const fvMesh& mesh, const FunctionEntry& function)
{
    const word field = function.transportedField();
    if (field.empty() || !function.isActive() || !function.object()
        || !mesh.foundObject<volScalarField>(field)
        || function.settings().getOrDefault<word>("phase", "none") != "none")
    {
        return false;
    }
    const entry* scheme = findScheme(mesh, "ddtSchemes", termName("ddt", field));
    return scheme && scheme->stream().last() == word("steadyState");
}

FunctionObjectEquation::FunctionObjectEquation(const FaceMesh& faces, const FunctionEntry& function)
    : faces_(faces), object_(*function.object()),
      field_(faces.mesh.lookupObjectRef<volScalarField>(function.transportedField())),
      hasOptions_(function.settings().found("fvOptions"))
{
    system_.allocate(faces);
}

const CorrectionSystem<scalar>& FunctionObjectEquation::assembleUnrelaxed()
{
    const auto take = [&](const fvScalarMatrix& equation)
    {
        system_.residual = residualOf(equation);
        system_.residual.resize(faces_.nSlots, 0.0);
        takeCoefficients(equation);
        takeRowSums(equation);
    };
    const Silence silence;
    ObservedMesh::of(faces_.mesh).observe(take, [&]() { object_.execute(); });
    makeMonotone();
    measureTerms();
    return system_;
}

void FunctionObjectEquation::takeCoefficients(const fvScalarMatrix& equation)
{
    scalarField& coeffs = system_.neighbourCoeffs;
    for (label face = 0; face < faces_.nInternal; ++face)
    {
        coeffs[2 * face] = -equation.upper()[face];
        coeffs[2 * face + 1] = -equation.lower()[face];
    }
    forAll(faces_.patchStart, patchi)
    {
        const fvPatchScalarField& patchField = field_.boundaryField()[patchi];
        const bool joined = faces_.joins(patchField);
        for (label i = 0; faces_.isTwoSided[patchi] && i < patchField.size(); ++i)
        {
            // What a face takes from one cell it gives to the other
            const label face = faces_.patchStart[patchi] + i;
            coeffs[2 * face] = joined ? equation.boundaryCoeffs()[patchi][i] : 0;
            coeffs[2 * face + 1] = joined ? equation.internalCoeffs()[patchi][i] : 0;
        }
    }
}

// From the faces alone, since the diagonal has been relaxed
void FunctionObjectEquation::takeRowSums(const fvScalarMatrix& equation)
{
    scalarField sums(faces_.nSlots, 0.0);
    const scalarField& coeffs = system_.neighbourCoeffs;
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const scalar outflow = coeffs[2 * face + 1] - coeffs[2 * face];
        sums[faces_.owner[face]] += outflow;
        sums[faces_.neighbour[face]] -= outflow;
    }
    forAll(faces_.patchStart, patchi)
    {
        const labelUList& cells = faces_.mesh.boundary()[patchi].faceCells();
        for (label i = 0; !faces_.joins(field_.boundaryField()[patchi]) && i < cells.size(); ++i)
        {
            sums[cells[i]] += equation.internalCoeffs()[patchi][i];
        }
    }
    // A cell that a constraint holds has no faces left
    const scalar leastShare = 1e-9;
    forAll(system_.rowSum, cell)
    {
        system_.rowSum[cell] = max(sums[cell], leastShare * mag(equation.diag()[cell]));
    }
}

// Discrete upwinding (Kuzmin and Turek 2002, J. Comput. Phys. 175, 525): the least diffusion that
// leaves no coefficient negative
void FunctionObjectEquation::makeMonotone()
{
    scalarField& coeffs = system_.neighbourCoeffs;
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const scalar diffusion = max(-min(coeffs[2 * face], coeffs[2 * face + 1]), scalar(0));
        coeffs[2 * face] += diffusion;
        coeffs[2 * face + 1] += diffusion;
    }
}

void FunctionObjectEquation::measureTerms()
{
    scalarField values;
    faces_.gather(field_, values);
    const scalarField& coeffs = system_.neighbourCoeffs;
    system_.neighbourTerm = 0;
    system_.termSize = sumMag(system_.rowSum * field_.primitiveField());
    for (label face = 0; face < faces_.nTwoSided; ++face)
    {
        const scalar own = values[faces_.owner[face]];
        const scalar other = values[faces_.neighbour[face]];
        system_.neighbourTerm[faces_.owner[face]] += coeffs[2 * face] * (own - other);
        system_.neighbourTerm[faces_.neighbour[face]] += coeffs[2 * face + 1] * (other - own);
        system_.termSize += coeffs[2 * face] * mag(own) + coeffs[2 * face + 1] * mag(other);
    }
}

void FunctionObjectEquation::correct(scalarField& correction)
{
    field_.primitiveFieldRef() += SubList<scalar>(correction, faces_.nCells);
    field_.correctBoundaryConditions();
}

} // namespace collocated
} // namespace Foam
