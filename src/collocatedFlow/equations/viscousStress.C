// SPDX-License-Identifier: GPL-3.0-or-later

#include "viscousStress.H"

#include "symmetryFvPatch.H"
#include "symmetryPlaneFvPatch.H"
#include "transform.H"
#include "wedgeFvPatch.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- S . dev2(T(gradU))
vector traction(const tensor& gradU, const vector& S)
{
    return (gradU & S) - (2.0 / 3.0) * tr(gradU) * S;
}

//- The cell's gradient, carried to each face of a physical patch
tensorField gradientOnPatch(const fvPatchVectorField& U, const tensorField& cellGradient)
{
    const fvPatch& patch = U.patch();
    const auto* wedge = dynamic_cast<const wedgeFvPatch*>(&patch);
    const bool mirror = isA<symmetryFvPatch>(patch) || isA<symmetryPlaneFvPatch>(patch);
    const vectorField normal(patch.nf());
    const vectorField snGrad(U.snGrad());

    tensorField result(cellGradient, patch.faceCells());
    forAll(result, i)
    {
        tensor& gradient = result[i];
        const vector& n = normal[i];
        if (wedge)
        {
            gradient = transform(wedge->faceT(), gradient);
        }
        else if (mirror)
        {
            gradient = 0.5 * (gradient + transform(tensor::I - 2 * n * n, gradient));
        }
        gradient += n * (snGrad[i] - (n & gradient));
    }
    return result;
}

} // namespace

void addTransposedStress(const FaceMesh& faces, const volVectorField& U,
                         const volScalarField& viscosity, Transport<vector>& momentum)
{
    const tensorField& gradU = momentum.gradient();
    scalarField nu;
    faces.gather(viscosity, nu);

    for (label face = 0; face < faces.nLinked; ++face)
    {
        const label own = faces.owner[face];
        const label nei = faces.neighbour[face];
        const scalar w = faces.weight[face];
        const vector force = traction((w * nu[own]) * gradU[own] + ((1 - w) * nu[nei]) * gradU[nei],
                                      faces.area[face]);
        momentum.addToResidual(own, force);
        momentum.addToResidual(nei, -force);
    }

    for (const label patchi : faces.physicalPatches)
    {
        const tensorField gradient(gradientOnPatch(U.boundaryField()[patchi], gradU));
        forAll(gradient, i)
        {
            const label face = faces.patchStart[patchi] + i;
            momentum.addToResidual(faces.owner[face],
                                   nu[faces.ghostOf(face)]
                                       * traction(gradient[i], faces.area[face]));
        }
    }
}

} // namespace collocated
} // namespace Foam
