// SPDX-License-Identifier: GPL-3.0-or-later

// Exercises in pressure-velocity coupling that can be solved by hand.

#include "SmallCase.H"

namespace test
{
//- The velocities on the inner faces of a row of unit cells, where u = uHat - d (p_e - p_w)
std::vector<scalar> faceVelocities(const scalarList& u, const scalarList& p, const scalar d)
{
    SmallCase row(grid(u.size(), 1));
    Flow& flow = row.load();
    flow.U.primitiveFieldRef().replace(vector::X, u);
    flow.p.primitiveFieldRef() = p;
    row.momentum().assemble();
    scalarField flux;
    row.equations().continuity().predict(scalarField(flow.faces.nSlots, d), 1, flux);
    return std::vector<scalar>(flux.begin(), flux.begin() + u.size() - 1);
}

TEST_CASE("Rhie-Chow face velocities")
{
    CHECK(faceVelocities({5, 4, 3, 2}, {0.6, 0.7, 1.1, 1.6}, 3)[1] == exactly(3.35));

    const std::vector<scalar> rising = faceVelocities({1, 2, 3, 4, 5}, {2, 6, 5, 7, 4}, 0.5);
    CHECK(rising[1] == exactly(3.5));
    CHECK(rising[2] == exactly(2.5));

    const std::vector<scalar> uniform = faceVelocities({10, 10, 10, 10, 10}, {4, 5, 2, 3, 0}, 2);
    CHECK(uniform[1] == exactly(14));
    CHECK(uniform[2] == exactly(6));
}

//- Solves for p' where u' = d (p'_upstream - p'_downstream) on every face, and corrects the flux
scalarField correct(SmallCase& small, const vector& d, scalarField& flux)
{
    FlowEquations& equations = small.equations();
    Flow& flow = equations.flow();
    FlowBoundary& boundary = equations.boundary();
    PressureCorrection& equation = equations.pressureCorrection();
    boundary.update(flow.U, flow.p, equations.force());
    boundary.balanceOutflow(flow.U, flux);
    equation.assemble((cmptMag(flow.faces.area) & d) / flow.faces.areaByDistance,
                      scalarField(flow.faces.nSlots, 0.0));
    equation.setSource(flux);

    scalarField correction;
    small.solver().solvePressure(flow.p, equation.system(), boundary.closed(), correction);
    equation.fillGhosts(correction);
    equation.correctFlux(correction, flux);
    return correction;
}

//- p' in a duct with these face velocities and p' = 0 beyond its open ends, once they have all
//  become `expected`
scalarField correctDuct(const scalarList& u, const scalar d, const std::string& openEnds,
                        const scalar expected)
{
    const label n = u.size() - 1;
    SmallCase duct(grid(n, 1));
    duct.add("0/U", "boundaryField {\"" + openEnds + "\" {type zeroGradient;}}");
    duct.add("0/p", "boundaryField {\"" + openEnds + "\" {type fixedValue; value uniform 0;}}");
    scalarField flux(duct.load().flux());
    std::copy_n(u.begin() + 1, n - 1, flux.begin());
    flux[duct.face("left")] = -u.first();
    flux[duct.face("right")] = u.last();

    scalarField correction(correct(duct, vector(d, 0, 0), flux));
    CHECK(flux[duct.face("left")] == exactly(-expected));
    CHECK(flux[duct.face("right")] == exactly(expected));
    for (label face = 0; face < n - 1; ++face)
    {
        CHECK(flux[face] == exactly(expected));
    }
    correction.resize(n);
    return correction;
}

void checkAll(const UList<scalar>& values, const scalarList& expected)
{
    forAll(expected, i)
    {
        CHECK(values[i] == exactly(expected[i]));
    }
}

TEST_CASE("pressure corrections in a duct")
{
    checkAll(correctDuct({10, 8, 11}, 2, "right", 10), {0.5, -0.5});
    checkAll(correctDuct({4, 3, 5, 6}, 4, "right", 4), {-0.5, -0.75, -0.5});
    checkAll(correctDuct({14, 6}, 2, "(left|right)", 10), {2});
}

//- The faces of a 2 x 2 grid: lower and upper in x, then left and right in y
labelList innerFaces(const SmallCase& square)
{
    return {square.face(0, 1), square.face(2, 3), square.face(0, 2), square.face(1, 3)};
}

void setOutflow(const SmallCase& square, scalarField& flux, const word& patch, const scalar first,
                const scalar second)
{
    flux[square.face(patch, 0)] = first;
    flux[square.face(patch, 1)] = second;
}

TEST_CASE("pressure corrections in four cells with every boundary flux given")
{
    SmallCase square(grid(2, 2));
    scalarField flux(square.load().flux());
    UIndirectList<scalar>(flux, innerFaces(square)) = scalarList{11, 14, 8, 5};
    setOutflow(square, flux, "left", -5, -10);
    setOutflow(square, flux, "bottom", -15, -10);
    setOutflow(square, flux, "right", 5, 20);
    setOutflow(square, flux, "top", 5, 10);

    const scalarField correction(correct(square, vector(2, 3, 0), flux));
    checkAll(scalarField(correction - correction[3]), {2, 3, 1, 0});
    checkAll(scalarField(flux, innerFaces(square)), {9, 16, 11, 14});
}

TEST_CASE("pressure corrections in four cells whose outflow must be scaled")
{
    SmallCase square(grid(2, 2));
    scalarField flux(square.add("0/U", "boundaryField {right {type zeroGradient;}}").load().flux());
    UIndirectList<scalar>(flux, innerFaces(square)) = scalarList{-4, 4, -2, 1};
    setOutflow(square, flux, "left", -3, -5);
    setOutflow(square, flux, "right", 6, 6);

    const scalarField correction(correct(square, vector(2, 3, 0), flux));
    checkAll(SubList<scalar>(flux, 2, square.face("right")), {4, 4});
    checkAll(scalarField(correction - correction[1]), {3, 0, 2, 1});
    checkAll(scalarField(flux, innerFaces(square)), {2, 6, 1, -2});
}

//- The force on a cell at rest with these pressures on its sides
vector pressureForce(const std::vector<vector2D>& corners, const scalarList& pressures)
{
    SmallCase cell(polygon(corners));
    cell.add("0/p", "boundaryField {sides {type fixedValue; value uniform 0;}}")
            .load()
            .p.boundaryFieldRef()[0]
        == scalarField(pressures);
    cell.momentum().assemble();
    return cell.momentum().system().residual[0];
}

TEST_CASE("pressure forces on a quadrilateral and a triangle")
{
    CHECK(mag(pressureForce({{0, 0}, {5, -1}, {6, 2}, {2, 3}}, {1, 2, 4, 10}) - vector(21, -29, 0))
          == exactly(0));
    CHECK(mag(pressureForce({{0, 0}, {4, 0}, {3, 5}}, {3, 5, 2}) - vector(-15, 1, 0))
          == exactly(0));
}
} // namespace test
