// SPDX-License-Identifier: GPL-3.0-or-later

// The assembled equations against the textbook's coefficients on a uniform mesh.

#include "FieldSnapshot.H"
#include "Scalar.H"
#include "SmallCase.H"
#include "ThrowingErrors.H"
#include "rhieChowFlux.H"

namespace test
{
const scalar dx = 0.5;
const scalar dy = 0.2;

//- Cells of a 7 x 7 grid
enum Compass : label
{
    S = 17,
    W = 23,
    P = 24,
    E = 25,
    EE = 26,
    N = 31
};

//- With nu = 1, a flow of about (u, v) that is neither uniform nor free of divergence
Flow& stir(SmallCase& small, const scalar u, const scalar v)
{
    Flow& flow = small.load();
    forAll(flow.U, cell)
    {
        flow.U[cell] = vector(u + std::sin(cell), v + std::cos(3 * cell), 0);
        flow.p[cell] = std::sin(cell * cell);
    }
    scalarField flux(flow.flux());
    for (label face = 0; face < flow.faces.nInternal; ++face)
    {
        flux[face] = (1 + 0.1 * std::sin(face)) * (vector(u, v, 0) & flow.faces.area[face]);
    }
    flow.setFlux(std::move(flux));
    small.momentum().assemble();
    return flow;
}

TEST_CASE("hybrid a_N, a_P and the momentum residual, either way and either side of Peclet 2")
{
    // The cell Peclet numbers are u/2 and v/5
    const scalar u = GENERATE(-20, -3, 0, 3, 20);
    const scalar v = GENERATE(-40, -7, 7, 40);
    SmallCase small(grid(7, 7, dx, dy));
    const Flow& flow = stir(small, u, v);
    const Momentum& equation = small.momentum();

    const label e = small.face(P, E);
    const label w = small.face(P, W);
    const label n = small.face(P, N);
    const label s = small.face(P, S);
    const scalarField& F = flow.flux();
    const scalar aE = std::max({0.0, -F[e], dy / dx - F[e] / 2});
    const scalar aW = std::max({0.0, F[w], dy / dx + F[w] / 2});
    const scalar aN = std::max({0.0, -F[n], dx / dy - F[n] / 2});
    const scalar aS = std::max({0.0, F[s], dx / dy + F[s] / 2});
    const scalar netOutflow = F[e] - F[w] + F[n] - F[s];
    const scalar aP = aE + aW + aN + aS + netOutflow;

    CHECK(equation.system().neighbourCoeffs[2 * e] == exactly(aE));
    CHECK(equation.system().neighbourCoeffs[2 * w + 1] == exactly(aW));
    CHECK(equation.system().neighbourCoeffs[2 * n] == exactly(aN));
    CHECK(equation.system().neighbourCoeffs[2 * s + 1] == exactly(aS));
    // A net inflow stays out of the matrix
    CHECK(equation.diagonal()[P] + min(netOutflow, 0.0) == exactly(aP));

    const volVectorField& U = flow.U;
    const vector force(-dy * (flow.p[E] - flow.p[W]) / 2, -dx * (flow.p[N] - flow.p[S]) / 2, 0);
    // In a steady run the net outflow tends to zero, and the momentum that it carries is left out
    const vector residual =
        aE * U[E] + aW * U[W] + aN * U[N] + aS * U[S] + force - (aP - netOutflow) * U[P];
    CHECK(mag(equation.system().residual[P] - residual) == exactly(0));
}

TEST_CASE("pressure-correction coefficients are the face mean of 1/a_P times the geometry")
{
    const scalar u = GENERATE(-20, -3, 3, 20);
    SmallCase small(grid(7, 7, dx, dy));
    stir(small, u, -u);
    FlowEquations& equations = small.equations();
    small.impliedFlux();
    equations.pressureCorrection().assemble(equations.continuity().rAUf(),
                                            equations.pressure().values());

    const scalarField& aP = small.momentum().diagonal();
    for (const label other : {E, W, N, S})
    {
        const scalar geometry = other == E || other == W ? dx * dy * dy / dx : dx * dx * dy / dy;
        CHECK(equations.pressureCorrection().coefficient(small.face(P, other))
              == exactly(geometry * (1 / aP[P] + 1 / aP[other]) / 2));
    }
}

TEST_CASE("the face velocity is the four-point Rhie-Chow formula")
{
    const scalar u = GENERATE(-20, -3, 3, 20);
    SmallCase small(grid(7, 7, dx, dy));
    const Flow& flow = stir(small, u, -u);
    const scalarField flux(small.impliedFlux());

    const scalarField& aP = small.momentum().diagonal();
    const volScalarField& p = flow.p;
    const scalar expected =
        (flow.U[P].x() + flow.U[E].x()) / 2
        + dy / 4 * (1 / aP[P] + 1 / aP[E]) / 2 * (p[EE] - 3 * p[E] + 3 * p[P] - p[W]);
    CHECK(flux[small.face(P, E)] / dy == exactly(expected));
}

TEST_CASE("the public Rhie-Chow flux is the solver's own")
{
    SmallCase small(grid(7, 7, dx, dy));
    small.add("0/U", "boundaryField {right {type zeroGradient;}}");
    small.add("0/p", "boundaryField {right {type fixedValue; value uniform 1;}}");
    Flow& flow = stir(small, 20, -3);
    flow.U.correctBoundaryConditions();
    const scalarField own(small.impliedFlux());

    volScalarField d(IOobject("d", "0", flow.mesh), flow.mesh, dimensionedScalar(dimTime, Zero));
    d.primitiveFieldRef() = SubList<scalar>(small.momentum().rAU(), d.size());
    scalarField given;
    flow.faces.gather(rhieChowFlux(flow.U, flow.p, d)(), given);
    CHECK(max(mag(given - own)) == exactly(0));

    const ThrowingErrors throwing;
    CHECK_THROWS_AS(rhieChowFlux(flow.U, flow.p, sqr(d)), error);
}

TEST_CASE("the flat flux follows phi, whoever changes that")
{
    SmallCase small(grid(2, 1));
    Flow& flow = small.load();
    const FieldSnapshot atRest(flow.mesh);
    flow.setFlux(scalarField(flow.faces.nFaces, 3.0));
    CHECK(flow.phi()[0] == 3);
    atRest.restore();
    CHECK(max(flow.flux()) == 0);
}

TEST_CASE("a linear pressure adds nothing to the flux on a distorted mesh")
{
    Plan plan = grid(5, 5);
    for (vector2D& point : plan.points)
    {
        point +=
            0.25
            * vector2D(std::sin(7 * point.y() + point.x()), std::cos(5 * point.x() * point.y()));
    }
    SmallCase small(plan);
    Flow& flow = small.addField("U", "[0 1 -1 0 0 0 0]", "type zeroGradient;")
                     .addField("p", "[0 2 -2 0 0 0 0]", "type fixedValue; value uniform 0;")
                     .load();
    flow.p == (flow.mesh.C() & dimensionedVector("slope", dimAcceleration, vector(3, -2, 0)));
    const scalarField flux(small.impliedFlux());
    CHECK(max(mag(flux)) == exactly(0));
}

TEST_CASE("conduction with k = 10 + 0.02 T and S = 100 - 2.5 sqrt(T), at 400, 420 and 440 K")
{
    const scalar spacing = 0.01;
    SmallCase rod(grid(3, 1, spacing));
    rod.add("constant/transportProperties",
            "scalars {T {D polynomial ((10 0) (0.02 1)); S polynomial ((100 0) (-2.5 0.5));}}");
    rod.addField("T", "[0 0 0 1 0 0 0]; internalField nonuniform List<scalar> (400 420 440)",
                 "type zeroGradient;");
    Flow& flow = rod.load();
    Scalar T(flow, ScalarDefinition::declared(flow, "T"));
    const CorrectionSystem<scalar>& system = T.assembleUnrelaxed();
    const scalar aE = system.neighbourCoeffs[2 * rod.face(1, 2)];
    const scalar aW = system.neighbourCoeffs[2 * rod.face(0, 1) + 1];
    const scalar SP = -system.rowSum[1] / spacing;
    const scalar SC = (system.residual[1] - 20 * aE + 20 * aW) / spacing - SP * 420;
    CHECK(aE == exactly(1860));
    CHECK(aW == exactly(1820));
    CHECK(SP == Approx(-0.061).margin(5e-5));
    CHECK(SC == Approx(74.4).margin(0.05));
}

TEST_CASE("a source that grows with the scalar stays out of the matrix")
{
    SmallCase rod(grid(3, 1));
    rod.add("constant/transportProperties", "scalars {T {D 1; S polynomial ((3 1));}}");
    Flow& flow =
        rod.addField("T", "[0 0 0 1 0 0 0]; internalField uniform 2", "type zeroGradient;").load();
    Scalar T(flow, ScalarDefinition::declared(flow, "T"));
    const CorrectionSystem<scalar>& system = T.assembleUnrelaxed();
    CHECK(system.rowSum[1] == 0);
    CHECK(system.residual[1] == exactly(6));
}
} // namespace test
