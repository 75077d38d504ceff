// SPDX-License-Identifier: GPL-3.0-or-later

#include "stockSolvers.H"

#include "openFoamVersions.H"

#include <vector>

namespace Foam
{
namespace collocated
{

namespace
{

//- The files that every solver with a turbulence model reads, and these further ones
wordList withModels(const wordList& further)
{
    wordList files{"turbulenceProperties", "MRFProperties", "fvOptions", "fvModels",
                   "fvConstraints"};
    files.append(further);
    return files;
}

std::vector<StockSolver> tableOfStockSolvers()
{
    const wordList ofSimple{"transportModel", "relaxationFactors", "residualControl"};
    const wordList ofPiso{"transportModel", "relaxationFactors", "ddtSchemes"};
    const wordList ofPimple{"transportModel",     "relaxationFactors", "ddtSchemes",
                            "adjustTimeStep",     "nOuterCorrectors",  "residualControl",
                            "turbOnFinalIterOnly"};
    const wordList motionOfSimple(label(simpleFoamMovesMesh), word("dynamicMeshDict"));
    return {{"simpleFoam", {"SIMPLE"}, withModels(motionOfSimple), ofSimple},
            {"porousSimpleFoam", {"SIMPLE"}, withModels({"porosityProperties"}), ofSimple},
            {"pimpleFoam", {"PIMPLE"}, withModels({"dynamicMeshDict"}), ofPimple},
            {"pisoFoam", {"PISO"}, withModels({}), ofPiso},
            {"nonNewtonianIcoFoam", {"PISO"}, {}, {"transportModel", "ddtSchemes"}},
            {"icoFoam", {"PISO"}, {}, {"ddtSchemes"}},
            {"buoyantBoussinesqSimpleFoam",
             {"SIMPLE"},
             withModels({"g", "radiationProperties"}),
             ofSimple},
            {"buoyantBoussinesqPimpleFoam",
             {"PIMPLE"},
             withModels({"g", "radiationProperties", "dynamicMeshDict"}),
             ofPimple},
            {"incompressibleFluid",
             {"PIMPLE", "SIMPLE", "PISO"},
             withModels({"dynamicMeshDict"}),
             ofPimple}};
}

} // namespace

const StockSolver* findStockSolver(const word& name)
{
    static const std::vector<StockSolver> table = tableOfStockSolvers();
    for (const StockSolver& solver : table)
    {
        if (solver.name == name)
        {
            return &solver;
        }
    }
    return nullptr;
}

} // namespace collocated
} // namespace Foam
