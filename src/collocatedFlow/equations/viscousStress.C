// SPDX-License-Identifier: GPL-3.0-or-later

#include "viscousStress.H"

#include "transform.H"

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

} // namespace

void addTransposedStress(const FaceMesh& faces, const volScalarField& viscosity,
                         Transport<vector>& momentum)
{
    const tensorField& gradU = momentum.gradients().usual();
    scalarField nu;
    faces.gather(viscosity, nu);

    for (label face = 0; face < faces.nTwoSided; ++face)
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
        const tensorField gradient(momentum.gradients().onPatch(gradU, patchi));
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
