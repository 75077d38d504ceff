// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// What is wrong with a case, said before it runs.

#include "Findings.H"
#include "Flow.H"
#include "Results.H"

namespace Foam
{
namespace collocated
{

// The stages. Each reports its findings, and is false or empty if the case cannot run.

//- Whether the dictionaries, the mesh and the start time's folder exist and are whole
bool checkFiles(const Time& time);

//- The mesh, the dictionaries, and U and p, which it reads and gives back
std::unique_ptr<FlowFields> checkCase(const fvMesh& mesh, bool alwaysCoupled);

//- What can be known only once the models are built, and the boundary conditions can be probed
bool checkModels(Flow& flow);

//- What depends on which equations are solved
bool checkEquations(const fvMesh& mesh);

//- Whether each key of resultControl matches a result, once those are known
bool checkResultKeys(const fvMesh& mesh, const Results& results);

// Their parts

//- Whether the fields that the dictionaries call for exist
void checkFieldFiles(const fvMesh& mesh, Findings& findings);

//- Whether a condition such as `cyclic` is on a patch of another type, on which OpenFOAM aborts
void checkPatchTypes(const fvMesh& mesh, Findings& findings);

void checkMesh(const fvMesh& mesh, Findings& findings);

//- Files of physics that are not read: an error where the case's application would read them
void refuseOtherPhysics(const Time& time, Findings& findings);
void warnOfUnreadPhysics(const fvMesh& mesh, Findings& findings);

//- transportProperties
void checkProperties(const fvMesh& mesh, Findings& findings);

//- What a buoyant case needs in constant/, and the physics there that it cannot have
void checkBuoyancyFiles(const fvMesh& mesh, Findings& findings);

//- Its T, and whether its mesh is periodic along gravity
void checkBuoyancy(const Flow& flow, Findings& findings);

//- Whether beta times the range of T is too large for the Boussinesq approximation: the warning, or
//  an empty text. Collective.
std::string doubtOfBoussinesq(const Buoyancy& buoyancy);

//- fvSolution
void checkSolution(const fvMesh& mesh, bool alwaysCoupled, Findings& findings);

//- What sets the time step, and whether the mesh is meant to move
void checkTimeControls(const fvMesh& mesh, Findings& findings);

//- fvSchemes
void checkSchemes(const fvMesh& mesh, Findings& findings);

//- The values and dimensions of U and p
void checkFields(const FlowFields& fields, Findings& findings);

void checkScalarFields(const fvMesh& mesh, Findings& findings);

//- The values of the turbulence model's fields. A dissipation that starts at zero is mended.
void checkModelFields(const fvMesh& mesh, Findings& findings);

//- Whether each region of the mesh has a way out, and no face has both U and p fixed
void checkOpenings(const Flow& flow, Findings& findings);

//- Whether each entry of residualControl has the form that its dictionary takes
void checkTolerances(const fvMesh& mesh, Findings& findings);

//- Whether each entry of resultControl is a relative error
void checkResultTolerances(const fvMesh& mesh, Findings& findings);

//- Whether each entry of residualControl names something that is solved
void checkControlledNames(const fvMesh& mesh, Findings& findings);

//- Whether each hybrid, powerLaw or exponential scheme can find its diffusivity
void checkDiffusivities(const fvMesh& mesh, Findings& findings);

//- A dictionary of constant/, read without registering it
dictionary readConstant(const fvMesh& mesh, const word& name);

//- The fields that are written and have an entry under `solvers`
wordList solvedFields(const fvMesh& mesh);

fileName startFolder(const Time& time);

//- Where a field was read from, within the case
fileName fileOf(const IOobject& field);

wordList declaredScalars(const fvMesh& mesh);

//- Those, and the temperature of a buoyant flow
wordList transportedScalars(const fvMesh& mesh);

//- Those that the start time must have, apart from the turbulence model's
wordList requiredFields(const fvMesh& mesh);

//- Those of scalarTransport and energyTransport
wordList functionObjectFields(const fvMesh& mesh);

//- Whether a file of constant/ exists, and does not just switch its model off. Collective.
bool hasActiveFile(const Time& time, const word& name);

bool flowIsFrozen(const fvMesh& mesh);
bool isTurbulent(const fvMesh& mesh);

//- Warns of each key that is not known but is close to one that is, or with `complete` of any
//  unknown one
void checkSpelling(const dictionary& dict, const fileName& file, const std::string& scope,
                   const wordList& known, bool complete, Findings& findings);

} // namespace collocated
} // namespace Foam
