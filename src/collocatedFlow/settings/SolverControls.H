// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Controls.H"
#include "fvMesh.H"
#include "openFoamVersions.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

//- The relTol of a linear solver that has none, where its absolute tolerance is overridden
const scalar relTolInPlaceOfAbsolute = 1e-3;

//- Whether `solvers` of fvSolution has an entry for the field, be it only its `Final` one
inline bool hasLinearSolver(const dictionary& solvers, const word& field)
{
    return solvers.found(field) || solvers.found(field + "Final");
}

//- False where the field's linear solver has `norm none`
inline bool normalisesResidual(const fvMesh& mesh, const word& field)
{
    const dictionary* solver =
        mesh.solutionDict().optionalSubDict("solvers").findDict(field, keyType::REGEX);
    return !solversTakeNorm || !solver || solver->getOrDefault<word>("norm", word::null) != "none";
}

//- A field's entry under `solvers`
struct SolverControls
{
    //- With `final`, its entry for the last iteration of a time step, if it has one
    SolverControls(const Controls& run, const fvMesh& mesh, const word& field, const bool final)
        : dict(segregated(entryOf(run, mesh, field, final))), solver(dict.get<word>("solver")),
          relTol(dict.getOrDefault<scalar>("relTol", 0)),
          tolerance(dict.getOrDefault<scalar>("tolerance", 1e-6)),
          maxIter(dict.getOrDefault<label>("maxIter", 1000)),
          // A correction of zero would freeze the field short of convergence
          minIter(max(dict.getOrDefault<label>("minIter", 0), label(1)))
    {
        if (run.stopsOnErrors())
        {
            // An absolute tolerance would slow the last part of the run, and hide the error
            relTol = relTol > 0 ? relTol : relTolInPlaceOfAbsolute;
            tolerance = 0;
        }
    }

    bool is(const word& key, std::initializer_list<const char*> choices) const
    {
        const word choice =
            dict.isDict(key) ? word::null : dict.getOrDefault<word>(key, word::null);
        return std::find(choices.begin(), choices.end(), choice) != choices.end();
    }

    scalar target(const scalar initialResidual) const
    {
        return max(tolerance, relTol * initialResidual);
    }

    bool finished(const label iterations, const bool converged) const
    {
        return iterations >= maxIter || (converged && iterations >= minIter);
    }

    const dictionary dict;
    word solver;
    scalar relTol;
    scalar tolerance;
    label maxIter;
    label minIter;

private:
    static dictionary entryOf(const Controls& run, const fvMesh& mesh, const word& field,
                              const bool final)
    {
        const dictionary& solvers = mesh.solutionDict().optionalSubDict("solvers");
        const bool given = solvers.found(field);
        if ((final || !given) && solvers.found(field + "Final"))
        {
            return mesh.solverDict(field + "Final");
        }
        if (given || field != "U" || run.velocityNeedsSolver)
        {
            return mesh.solverDict(field);
        }
        return dictionary(
            IStringStream("solver smoothSolver; smoother symGaussSeidel; relTol 0.1;")());
    }

    //- `type coupled` names solvers of its own, and gives a tolerance for each component
    static dictionary segregated(const dictionary& given)
    {
        dictionary controls(given);
        if (given.getOrDefault<word>("type", "segregated") == "coupled")
        {
            controls.set("solver", word("PBiCGStab"));
            controls.set("preconditioner", word("DILU"));
            for (const word key : {"tolerance", "relTol"})
            {
                if (given.found(key) && given.lookup(key).size() > 1)
                {
                    controls.set(key, cmptMin(given.get<vector>(key)));
                }
            }
        }
        return controls;
    }
};

} // namespace collocated
} // namespace Foam
