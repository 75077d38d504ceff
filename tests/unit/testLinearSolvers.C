// SPDX-License-Identifier: GPL-3.0-or-later

#include "BorderedBlock.H"
#include "Gcr.H"
#include "SmallCase.H"
#include "lduMatrix.H"
#include "scalarMatrices.H"

namespace test
{
//- A stabilised Oseen problem, written both into a block matrix and into a dense one
template<class Block>
void fillOseen(const FaceMesh& faces, const Hierarchy& levels, BlockMatrix<Block>& matrix,
               scalarSquareMatrix& dense)
{
    matrix.clear();
    for (label half = 0; half < 2 * faces.nInternal; ++half)
    {
        const label face = half / 2;
        const label row = half % 2 ? faces.neighbour[face] : faces.owner[face];
        const label column = faces.owner[face] + faces.neighbour[face] - row;
        const vector S = (half % 2 ? -0.5 : 0.5) * faces.area[face];
        const scalar a = -1 - max(-S & vector(6, 2, 0), 0.0);
        const scalar l = -0.125;
        matrix.offDiagonal[levels.entryOfHalfFace()[half]] = {toLanes(S, l), toLanes(S, a)};

        for (const auto& target : {std::make_pair(column, 1), std::make_pair(row, -1)})
        {
            for (direction c = 0; c < 3; ++c)
            {
                dense(4 * row + c, 4 * target.first + c) += target.second * a;
                dense(4 * row + c, 4 * target.first + 3) += target.second * S[c];
                dense(4 * row + 3, 4 * target.first + c) += target.second * S[c];
            }
            dense(4 * row + 3, 4 * target.first + 3) += target.second * l;
        }
    }
    // Boundary values of zero
    for (label face = faces.nInternal; face < faces.nFaces; ++face)
    {
        for (direction c = 0; c < 4; ++c)
        {
            matrix.diagonal[faces.owner[face]].column[c][c] += 2;
            dense(4 * faces.owner[face] + c, 4 * faces.owner[face] + c) += 2;
        }
    }
}

TEMPLATE_TEST_CASE("block multigrid agrees with a direct solve", "", SaddleCoeff,
                   SymmetricSaddleCoeff)
{
    using Block = SaddleBlock<TestType>;
    SmallCase small(grid(15, 13));
    const FaceMesh& faces = small.load().faces;
    const Hierarchy& levels = small.solver().levels();
    REQUIRE(levels.nLevels() >= 3);

    Multigrid<Block> multigrid(levels, {2, 1.15, 1.2});
    scalarSquareMatrix dense(4 * faces.nCells, Zero);
    fillOseen(faces, levels, multigrid.matrix(), dense);
    multigrid.factorise(false);

    scalarField exact(4 * faces.nCells);
    std::vector<Float4> r(faces.nCells);
    std::vector<Float4> x(faces.nCells);
    forAll(exact, i)
    {
        exact[i] = r[i / 4][i % 4] = float(1 + std::sin(i * i));
    }
    LUsolve(dense, exact);
    const std::vector<Float4> weight(r.size(), splat(1));
    const auto outcome = Gcr<Block>(multigrid, weight, r).solve(x, 1e-6, 20);

    CHECK(outcome.reduction <= 1e-6);
    scalar error = 0;
    forAll(exact, i)
    {
        error = max(error, mag(x[i / 4][i % 4] - exact[i]));
    }
    CHECK(error < 1e-4 * max(mag(exact)));
}

TEMPLATE_TEST_CASE("the inverse and the elimination of a bordered block match its products", "",
                   SaddleCoeff, SymmetricSaddleCoeff)
{
    using Block = BorderedBlock<TestType>;
    int count = 0;
    const auto next = [&]() { return float(std::sin(sqr(scalar(++count)))); };
    const auto nextLanes = [&]() { return Float4{next(), next(), next(), next()}; };
    const auto nextCoeff = [&]()
    {
        const vector area = fromLanes(nextLanes());
        const float ofLast = next();
        typename Block::OffDiagonal coeff(toLanes(area, ofLast), toLanes(area, next()));
        coeff.onLast = next();
        coeff.own = next();
        return coeff;
    };
    const auto times = [](const typename Block::OffDiagonal& coeff, const BorderedVector& x)
    {
        typename Block::Sum sum;
        sum.add(coeff, x);
        return sum.value();
    };
    const auto size = [](const BorderedVector& x) { return std::sqrt(laneSum(x * x)); };

    BorderedDiagonal diagonal;
    for (int j = 0; j < 4; ++j)
    {
        diagonal.column[j] = nextLanes();
        diagonal.column[j][j] += 5;
    }
    diagonal.ofT = nextLanes();
    diagonal.rowOfT = {nextLanes(), 5};
    const BorderedVector x{nextLanes(), next()};
    const BorderedDiagonal inverse = Block::inverse(diagonal);
    CHECK(size(Block::times(inverse, Block::times(diagonal, x)) - x) < 1e-5);

    const auto lower = nextCoeff();
    const auto upper = nextCoeff();
    BorderedDiagonal pivot = diagonal;
    Block::eliminate(pivot, lower, inverse, upper);
    const BorderedVector removed = times(lower, Block::times(inverse, times(upper, x)));
    REQUIRE(size(removed) > 0.01);
    CHECK(size(Block::times(diagonal, x) - removed - Block::times(pivot, x)) < 1e-5);
}

TEST_CASE("a solve that gets nowhere says so")
{
    SmallCase small(grid(8, 8));
    const label n = small.load().faces.nCells;
    using Block = SaddleBlock<SaddleCoeff>;
    Multigrid<Block> empty(small.solver().levels(), {2, 1, 1});
    empty.matrix().clear();
    empty.factorise(false);
    const std::vector<Float4> ones(n, splat(1));
    std::vector<Float4> r(ones);
    std::vector<Float4> x(n);
    CHECK(Gcr<Block>(empty, ones, r).solve(x, 0.1, 5).reduction == 1);
}

TEST_CASE(
    "a guess of the right shape, at any scale, solves for p' at once, and a wrong one does no harm")
{
    SmallCase small(grid(24, 24));
    const Flow& flow = small.load();
    const FaceMesh& faces = flow.faces;
    FlowEquations& equations = small.equations();
    equations.boundary().update(flow.U, equations.flow().p, equations.force());
    PressureCorrection& equation = equations.pressureCorrection();
    equation.assemble(scalarField(faces.nFaces, 1.0), scalarField(faces.nSlots, 0.0));

    const vectorField& centres = flow.mesh.cellCentres();
    const scalarField exact(cos(0.3 * centres.component(vector::X)) * centres.component(vector::Y));
    scalarField flux(faces.nFaces, 0.0);
    equation.correctFlux(scalarField(-exact), flux);
    equation.setSource(flux);

    const auto iterationsFrom = [&](const scalarField* guess)
    {
        scalarField found;
        const label count = small.solver()
                                .solvePressure(flow.p, equation.system(), true, found, guess)
                                .nIterations();
        found.resize(faces.nCells);
        CHECK(max(found - exact) - min(found - exact) < 1e-8);
        return count;
    };
    const scalarField scaled(-37 * exact);
    const scalarField unrelated(sin(centres.component(vector::Y)));
    const scalarField zero(faces.nCells, 0.0);
    const label without = iterationsFrom(nullptr);
    CHECK(without > 5);
    CHECK(iterationsFrom(&scaled) == 1);
    CHECK(iterationsFrom(&unrelated) <= without + 2);
    CHECK(iterationsFrom(&zero) == without);
}

TEST_CASE("line TDMA solves a 1-D problem in one sweep, however its cells are numbered")
{
    const label n = 41;
    const label stride = GENERATE(1, 17);
    Plan plan = grid(n, 1);
    const std::vector<labelList> inOrder = plan.cells;
    for (label i = 0; i < n; ++i)
    {
        plan.cells[i] = inOrder[i * stride % n];
    }
    SmallCase small(plan);
    const Flow& flow = small.load();

    lduMatrix matrix(flow.mesh);
    matrix.upper() = -1;
    matrix.lower() = -1.5;
    matrix.diag() = 3.1;
    const scalarField exact(sin(flow.mesh.cellCentres().component(vector::X)));
    scalarField source(matrix.diag() * exact);
    forAll(matrix.upper(), face)
    {
        source[flow.faces.owner[face]] -= exact[flow.faces.neighbour[face]];
        source[flow.faces.neighbour[face]] -= 1.5 * exact[flow.faces.owner[face]];
    }

    const FieldField<Field, scalar> none(flow.p.boundaryField().size());
    const lduInterfaceFieldPtrsList interfaces(none.size());
    const dictionary controls(IStringStream("solver lineTDMA; tolerance 1e-13;")());
    scalarField x(n, 0.0);
    CHECK(lduMatrix::solver::New("x", matrix, none, none, interfaces, controls)
              ->solve(x, source)
              .nIterations()
          == 1);
    CHECK(max(mag(x - exact)) == exactly(0));
}
} // namespace test
