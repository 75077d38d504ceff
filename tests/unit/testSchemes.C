// SPDX-License-Identifier: GPL-3.0-or-later

#include "Lanes.H"
#include "SecondOrderConvection.H"
#include "SmallCase.H"
#include "fvcDiv.H"
#include "fvcLaplacian.H"

namespace test
{
TEST_CASE("the fused limited correction is OpenFOAM's")
{
    const std::string snGrad =
        GENERATE("limited 0.1", "limited corrected 0.33", "limited 0", "corrected");
    SmallCase small(wavyGrid(7, 6));
    Flow& flow =
        small.add("system/fvSchemes", "laplacianSchemes {default Gauss linear " + snGrad + ";}")
            .load();
    roughen(flow.U);
    flow.setFlux(scalarField(flow.faces.nFaces, 0.0));
    small.momentum().assemble();
    const volVectorField theirs(fvc::laplacian(flow.U));
    forAll(theirs, cell)
    {
        CHECK(mag(small.momentum().system().residual[cell] - flow.mesh.V()[cell] * theirs[cell])
              < 1e-12);
    }
}

TEST_CASE("the fused limitedLinear is OpenFOAM's")
{
    const std::string coefficient = GENERATE("1", "0.3");
    SmallCase small(wavyGrid(7, 6));
    Flow& flow = small
                     .add("system/fvSchemes",
                          "divSchemes {default Gauss limitedLinear " + coefficient + ";}")
                     .load();
    roughen(flow.U);
    flow.p.primitiveFieldRef() = flow.U.primitiveField().component(vector::X);
    flow.p.correctBoundaryConditions();
    flow.setFlux(flow.faces.area & vector(1, -0.4, 0));
    Transport<scalar> equation(flow, flow.p, "D", false);
    equation.assemble(scalar(0));
    const volScalarField theirs(fvc::div(flow.phi(), flow.p));
    forAll(theirs, cell)
    {
        CHECK(equation.system().residual[cell] == exactly(-flow.mesh.V()[cell] * theirs[cell]));
    }
}

TEST_CASE("the coupled solve knows what linearUpwind adds to upwind")
{
    SmallCase small(wavyGrid(7, 6));
    small.addField("U", "[0 1 -1 0 0 0 0]; internalField uniform (0 0 0)", "type zeroGradient;");
    Flow& flow = small
                     .add("system/fvSchemes",
                          "divSchemes {first Gauss upwind; second Gauss linearUpwind grad(U);}")
                     .load();
    roughen(flow.U);
    flow.setFlux(flow.faces.area & vector(1, -0.4, 0));
    const volVectorField theirs(fvc::div(flow.phi(), flow.U, "second")
                                - fvc::div(flow.phi(), flow.U, "first"));

    std::vector<Float4> change;
    for (const vector& velocity : flow.U.primitiveField())
    {
        change.push_back(toLanes(velocity, 7));
    }
    std::vector<Float4> product(change.size());
    SecondOrderConvection(flow.faces, flow.flux(), 2).addProduct(change, product);
    forAll(theirs, cell)
    {
        CHECK(mag(fromLanes(product[cell]) - 2 * flow.mesh.V()[cell] * theirs[cell]) < 1e-5);
        CHECK(product[cell][3] == 0);
    }
}

TEST_CASE("the quick sixth root is as exact as pow")
{
    for (int i = -10; i < 1000; ++i)
    {
        const double x = std::exp(0.1 * i);
        CHECK(inverseSixthRoot(Lanes(x))[i & 3] == Approx(std::pow(x, -1.0 / 6)).epsilon(1e-14));
    }
}

} // namespace test
