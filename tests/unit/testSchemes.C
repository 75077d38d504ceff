// SPDX-License-Identifier: GPL-3.0-or-later

#include "Lanes.H"
#include "SaddleBlock.H"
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

TEST_CASE("the fused linearUpwind and linearUpwindV are OpenFOAM's")
{
    const std::string scheme = GENERATE("linearUpwind", "linearUpwindV");
    SmallCase small(wavyGrid(7, 6));
    small.addField("U", "[0 1 -1 0 0 0 0]; internalField uniform (0 0 0)", "type zeroGradient;");
    Flow& flow =
        small.add("system/fvSchemes", "divSchemes {default Gauss " + scheme + " grad(U);}").load();
    roughen(flow.U);
    flow.setFlux(flow.faces.area & vector(1, -0.4, 0));
    Transport<vector> equation(flow, flow.U, "nuEff", false);
    equation.assemble(scalar(0));
    const volVectorField theirs(fvc::div(flow.phi(), flow.U));
    forAll(theirs, cell)
    {
        CHECK(mag(equation.system().residual[cell] + flow.mesh.V()[cell] * theirs[cell]) < 1e-12);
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

    // Only the divergence, which acts on the last lane
    const Hierarchy& levels = small.solver().levels();
    BlockMatrix<SaddleBlock<SaddleCoeff>> matrix(levels.finest());
    matrix.clear();
    const auto coeffsOf = [&](const label face)
    {
        const vector& S = flow.faces.area[face];
        const scalar w = flow.faces.weight[face];
        return std::make_pair(SaddleCoeff(Float4{}, toLanes((1 - w) * S, 0)),
                              SaddleCoeff(Float4{}, toLanes(-w * S, 0)));
    };
    levels.setEntries(matrix.offDiagonal, coeffsOf);

    std::vector<Float4> change = matrix.newVectors();
    forAll(flow.U, cell)
    {
        change[cell] = toLanes(flow.U[cell], 7);
    }
    std::vector<Float4> product(flow.U.size());
    SecondOrderConvection(flow.faces, flow.flux(), 2)
        .addProductWith(matrix, Float4{1, 1, 1, 0}, change, product);
    forAll(theirs, cell)
    {
        CHECK(mag(fromLanes(product[cell]) - 2 * flow.mesh.V()[cell] * theirs[cell]) < 1e-5);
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
