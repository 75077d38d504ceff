// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// What is wrong with a case, said before it runs. No check changes a field.

#include "Findings.H"
#include "Flow.H"
#include "Results.H"

namespace Foam
{
namespace collocated
{

// The stages, in their order

//- Whether the dictionaries, the mesh and the start time's folder exist and are whole
void checkFiles(const Time& time, Findings& findings);

//- Checks the mesh and the dictionaries, reads and checks U and p, and reports what it has found
//  together with the earlier findings. Gives the fields, or nullptr if the case cannot run.
std::unique_ptr<FlowFields> checkCase(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- What can be known only once the models are built, and the boundary conditions can be probed.
//  This and the next two report their findings, and are false if the case cannot run.
bool checkModels(const Flow& flow);

//- The checks that need the equations to be built, since these decide which fields are solved
bool checkEquations(const RunPlan& plan, const fvMesh& mesh);

//- Whether each key of resultControl matches a result, once those are known
bool checkResultKeys(const Flow& flow, const Results& results);

// The parts of those stages

//- Whether the fields and the model that the plan calls for exist
void checkFieldFiles(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- Whether a condition such as `cyclic` is on a patch of another type, on which OpenFOAM aborts
void checkPatchTypes(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

void checkMesh(const fvMesh& mesh, Findings& findings);

//- The entries of transportProperties
void checkProperties(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- What a buoyant case needs in constant/
void checkBuoyancyFiles(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- The range of a buoyant T, and whether the mesh is periodic along gravity
void checkBuoyancy(const Flow& flow, Findings& findings);

//- Whether beta times the range of T is too large for the Boussinesq approximation: the warning, or
//  an empty text. Collective.
std::string doubtOfBoussinesq(const Buoyancy& buoyancy);

//- The linear solvers, the relaxation factors and the spelling in fvSolution
void checkSolution(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- The entries of fvSchemes
void checkSchemes(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- The values and dimensions of U and p
void checkFields(const RunPlan& plan, const FlowFields& fields, Findings& findings);

void checkScalarFields(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- The values of the turbulence model's fields
void checkModelFields(const fvMesh& mesh, Findings& findings);

//- Whether each region of the mesh has a way out, and no face has both U and p fixed
void checkOpenings(const Flow& flow, Findings& findings);

//- Whether each boundary condition of a solved field can be evaluated
void checkBoundaryConditions(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- Whether each function object that works on the fields can execute
void checkFunctionObjects(const fvMesh& mesh, Findings& findings);

//- Whether U and p agree on which pairs of patches the flow passes
void checkCoupledPatches(const Flow& flow, Findings& findings);

//- Whether the decomposition has kept the conditions of the cyclic patches
void checkCutPatches(const fvMesh& mesh, Findings& findings);

//- Whether each entry of residualControl names something that is solved
void checkControlledNames(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- Whether each hybrid, powerLaw or exponential scheme can find its diffusivity
void checkDiffusivities(const RunPlan& plan, const fvMesh& mesh, Findings& findings);

//- Warns of each key that is not known but is close to one that is, or with `complete` of any
//  unknown one
void checkSpelling(const dictionary& dict, const fileName& file, const std::string& scope,
                   const wordList& known, bool complete, Findings& findings);

// What the checks share

//- A dictionary of constant/, read without registering it
dictionary readConstant(const fvMesh& mesh, const word& name);

//- The fields that are written and have an entry under `solvers`
wordList solvedFields(const RunPlan& plan, const fvMesh& mesh);

//- The fields that the start time must have, apart from the turbulence model's
wordList requiredFields(const RunPlan& plan);

//- The fields of scalarTransport and energyTransport objects
wordList functionObjectFields(const fvMesh& mesh);

fileName startFolder(const Time& time);

//- Where a field was read from, within the case
fileName fileOf(const IOobject& field);

} // namespace collocated
} // namespace Foam
