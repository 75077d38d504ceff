// SPDX-License-Identifier: GPL-3.0-or-later

// The memory bandwidth of the coupled smoother on the case's mesh, beside a triad over as many
// bytes.

#include "CorrectionSolver.H"
#include "SaddleBlock.H"
#include "argList.H"
#include "memory.H"
#include <chrono>

using namespace Foam;
using namespace Foam::collocated;

namespace
{
template<class Work>
double gigabytesPerSecond(const double bytes, Work work)
{
    double quickest = VGREAT;
    for (int repeat = 0; repeat < 20; ++repeat)
    {
        const auto start = std::chrono::steady_clock::now();
        work();
        quickest =
            min(quickest,
                std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return 1e-9 * bytes / quickest;
}
} // namespace

int main(int argc, char* argv[])
{
    prepareMemory();
    const argList args(argc, argv);
    const Time time(Time::controlDictName, args);
    const fvMesh mesh(
        IOobject(polyMesh::defaultRegion, time.timeName(), time, IOobject::MUST_READ));
    reserveForCells(mesh.nCells());
    const FaceMesh faces(mesh);
    const RunPlan plan;
    const CorrectionSolver solver(faces, plan);

    using Block = SaddleBlock<SymmetricSaddleCoeff>;
    BlockMatrix<Block> matrix(solver.levels().finest());
    matrix.clear();
    std::fill(matrix.offDiagonal.begin(), matrix.offDiagonal.end(),
              Block::OffDiagonal(Float4{0, 0, 0, -1}, Float4{0, 0, 0, -1}));
    matrix.factorise(1.15, true);
    const std::vector<Float4> b(faces.nCells, splat(1));
    auto x = matrix.newVectors();

    // Forwards every link and backwards half of them. For each row: the diagonal, the pivot twice,
    // b, x and the step (four reads and four writes), and five indices.
    const double bytes =
        1.5 * matrix.graph.nEntries() * (sizeof(Block::OffDiagonal) + sizeof(label))
        + double(faces.nCells)
              * (3 * sizeof(Block::Diagonal) + 8 * sizeof(Float4) + 5 * sizeof(label));
    const double smoother = gigabytesPerSecond(bytes, [&]() { matrix.smooth(b, x); });

    const auto n = label(bytes / (3 * sizeof(scalar)));
    scalarField sum(n, 0.0);
    const scalarField first(n, 1.0);
    const scalarField second(n, 2.0);
    const double triad = gigabytesPerSecond(bytes,
                                            [&]()
                                            {
                                                forAll(sum, i)
                                                {
                                                    sum[i] = first[i] + 3 * second[i];
                                                }
                                            });

    Info << "Bandwidth on " << faces.nCells << " cells: smoother " << smoother << " GB/s, triad "
         << triad << " GB/s (checksum " << sum.last() + x[0][0] << ')' << endl;
    return 0;
}
