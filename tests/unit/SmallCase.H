// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include <catch2/catch.hpp>

#include "CorrectionSolver.H"
#include "FlowEquations.H"
#include "OFstream.H"
#include "Time.H"
#include "cellModel.H"
#include <cstdlib>
#include <fstream>

namespace test
{
using namespace Foam;
using namespace Foam::collocated;

//- A plane mesh of unit depth: its cells, and the edges of its patches, as lists of points
struct Plan
{
    std::vector<vector2D> points;
    std::vector<labelList> cells;
    std::map<word, std::vector<edge>> patches;
};

//- Cells are numbered along x first. The patches are left, right, bottom and top.
inline Plan grid(const label nx, const label ny, const scalar dx = 1, const scalar dy = 1)
{
    Plan plan;
    const auto at = [=](const label i, const label j) { return j * (nx + 1) + i; };
    for (label j = 0; j <= ny; ++j)
    {
        for (label i = 0; i <= nx; ++i)
        {
            plan.points.emplace_back(i * dx, j * dy);
            if (i < nx && j < ny)
            {
                plan.cells.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
            }
            if (j < ny && i % nx == 0)
            {
                plan.patches[i ? "right" : "left"].emplace_back(at(i, j), at(i, j + 1));
            }
            if (i < nx && j % ny == 0)
            {
                plan.patches[j ? "top" : "bottom"].emplace_back(at(i, j), at(i + 1, j));
            }
        }
    }
    return plan;
}

//- Neither even nor orthogonal
inline Plan wavyGrid(const label nx, const label ny)
{
    Plan plan = grid(nx, ny);
    for (vector2D& point : plan.points)
    {
        point += 0.2 * vector2D(std::sin(3 * point.y() + point.x()), std::cos(2 * point.x()));
    }
    return plan;
}

//- Gives it many extrema
inline void roughen(volVectorField& U)
{
    forAll(U, cell)
    {
        U.primitiveFieldRef()[cell] = vector(std::sin(0.4 * cell), std::sin(cell * cell), 0);
    }
    U.correctBoundaryConditions();
}

//- One cell, with the patch "sides"
inline Plan polygon(const std::vector<vector2D>& corners)
{
    const auto n = label(corners.size());
    Plan plan{corners, {identity(n)}, {}};
    for (label i = 0; i < n; ++i)
    {
        plan.patches["sides"].emplace_back(i, (i + 1) % n);
    }
    return plan;
}

//- A laminar case in a temporary folder. Entries are added to its files, and then it is loaded.
class SmallCase
{
public:
    explicit SmallCase(const Plan& plan)
    {
        messageStream::level = 0;
        std::string pattern =
            getEnv("TMPDIR").empty() ? "/tmp/unitXXXXXX" : getEnv("TMPDIR") + "/unitXXXXXX";
        root_ = mkdtemp(&pattern[0]);
        add("system/controlDict", "deltaT 1; startTime 0; endTime 1; writeControl timeStep; "
                                  "writeInterval 1; writePrecision 17;");
        add("system/fvSchemes",
            "ddtSchemes {default steadyState;} gradSchemes {default Gauss linear;} divSchemes "
            "{default Gauss hybrid;} "
            "laplacianSchemes {default Gauss linear corrected;} interpolationSchemes {default "
            "linear;} snGradSchemes {default corrected;}");
        add("system/fvSolution",
            "solvers {p {solver PCG; preconditioner DIC; tolerance 1e-14;}} SIMPLE {pRefCell 0;}");
        add("constant/transportProperties", "transportModel Newtonian; nu 1;");
        add("constant/turbulenceProperties", "simulationType laminar;");
        addField("U", "[0 1 -1 0 0 0 0]; internalField uniform (0 0 0)", "type noSlip;");
        addField("p", "[0 2 -2 0 0 0 0]; internalField uniform 0", "type zeroGradient;");
        time_.reset(new Time(Time::controlDictName, root_, fileName("case")));
        writeMesh(plan);
    }

    ~SmallCase() { rmDir(root_, true); }

    SmallCase& add(const fileName& name, const std::string& entries)
    {
        const fileName path = root_ / "case" / name;
        const bool isNew = !isFile(path);
        mkDir(path.path());
        std::ofstream file(path, std::ios::app);
        if (isNew)
        {
            const char* kind = name == "0/U"        ? "volVectorField"
                               : name.path() == "0" ? "volScalarField"
                                                    : "dictionary";
            file << "FoamFile {version 2.0; format ascii; class " << kind << "; object "
                 << name.name() << ";}\n";
        }
        file << entries << '\n';
        return *this;
    }

    SmallCase& addField(const word& name, const std::string& contents,
                        const std::string& patchField)
    {
        return add("0" / name, "dimensions " + contents + "; boundaryField {\".*\" {" + patchField
                                   + "} flat {type empty;}}");
    }

    //- What load() builds the flow by
    RunPlan run;

    Flow& load()
    {
        mesh_.reset(
            new fvMesh(IOobject(polyMesh::defaultRegion, "0", *time_, IOobject::MUST_READ)));
        faces_.reset(new FaceMesh(*mesh_));
        solver_.reset(new CorrectionSolver(*faces_, run));
        fields_.reset(new FlowFields(*mesh_, run));
        flow_.reset(new Flow(run, *faces_, *fields_));
        equations_.reset(new FlowEquations(*flow_));
        return *flow_;
    }

    FlowEquations& equations() { return *equations_; }
    Momentum& momentum() { return equations_->momentum(); }
    const CorrectionSolver& solver() const { return *solver_; }

    //- Assembles momentum, and gives the flux that U and p then imply
    scalarField impliedFlux()
    {
        momentum().assemble();
        scalarField flux;
        equations_->continuity().predict(momentum().rAU(), 1, flux);
        return flux;
    }

    //- The face between two cells
    label face(const label a, const label b) const
    {
        label found = 0;
        while (faces_->owner[found] != min(a, b) || faces_->neighbour[found] != max(a, b))
        {
            ++found;
        }
        return found;
    }

    label face(const word& patch, const label i = 0) const
    {
        return faces_->patchStart[mesh_->boundary().findPatchID(patch)] + i;
    }

private:
    void writeMesh(const Plan& plan) const
    {
        const auto n = label(plan.points.size());
        pointField points(2 * n);
        forAll(points, i)
        {
            points[i] = point(plan.points[i % n].x(), plan.points[i % n].y(), i < n ? 0 : 1);
        }
        cellShapeList shapes;
        for (const labelList& cell : plan.cells)
        {
            labelList corners(cell);
            for (const label corner : cell)
            {
                corners.append(corner + n);
            }
            shapes.append(cellShape(
                cellModel::ref(cell.size() == 3 ? cellModel::PRISM : cellModel::HEX), corners));
        }
        wordList names;
        faceListList boundary;
        for (const auto& patch : plan.patches)
        {
            names.append(patch.first);
            boundary.append(faceList());
            for (const edge& e : patch.second)
            {
                boundary.last().append(Foam::face({e[0], e[1], e[1] + n, e[0] + n}));
            }
        }
        polyMesh(IOobject(polyMesh::defaultRegion, "constant", *time_), std::move(points), shapes,
                 boundary, names, wordList(names.size(), word("patch")), "flat", "empty",
                 wordList())
            .write();
    }

    fileName root_;
    std::unique_ptr<Time> time_;
    std::unique_ptr<fvMesh> mesh_;
    std::unique_ptr<FaceMesh> faces_;
    std::unique_ptr<CorrectionSolver> solver_;
    std::unique_ptr<FlowFields> fields_;
    std::unique_ptr<Flow> flow_;
    std::unique_ptr<FlowEquations> equations_;
};

//- Equal to round-off
inline Approx exactly(const scalar value)
{
    return Approx(value).epsilon(1e-12).margin(1e-12);
}
} // namespace test
