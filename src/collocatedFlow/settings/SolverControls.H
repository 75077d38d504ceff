// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "settings.H"
#include <algorithm>

namespace Foam
{
namespace collocated
{

//- A linear solver's entry, changed so that its absolute tolerance cannot freeze the field short of
//  convergence, which would hide its error. `roundOff` is the least residual that the solver
//  reaches.
inline dictionary withoutAbsoluteStop(const fvMesh& mesh, const dictionary& given,
                                      const scalar roundOff)
{
    dictionary controls(given);
    controls.set("minIter", max(given.getOrDefault<label>("minIter", 0), label(1)));
    if (stopsOnErrors(mesh) && given.getOrDefault<word>("type", "segregated") == "segregated")
    {
        const auto relTol = given.getOrDefault<scalar>("relTol", 0);
        controls.set("relTol", relTol > 0 ? relTol : 1e-3);
        controls.set("tolerance", min(given.getOrDefault<scalar>("tolerance", 1), roundOff));
    }
    return controls;
}

//- A field's entry under `solvers`
struct SolverControls
{
    SolverControls(const fvMesh& mesh, const word& field)
        : dict(withoutAbsoluteStop(mesh, segregated(entryOf(mesh, field)), 0)),
          solver(dict.get<word>("solver")), relTol(dict.getOrDefault<scalar>("relTol", 0)),
          tolerance(dict.getOrDefault<scalar>("tolerance", 1e-6)),
          maxIter(dict.getOrDefault<label>("maxIter", 1000)), minIter(dict.get<label>("minIter"))
    {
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
    //- With nUCorrectors, porousSimpleFoam needs no solver for U
    static dictionary entryOf(const fvMesh& mesh, const word& field)
    {
        if (field != "U" || !simpleSettings(mesh).found("nUCorrectors")
            || mesh.solutionDict().optionalSubDict("solvers").found(field))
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
            controls.remove("type");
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
