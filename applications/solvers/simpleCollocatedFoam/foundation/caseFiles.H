// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"
#include "Launch.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- The dictionaries of a case, as its user wrote them. A name is relative to the case.
namespace caseFiles
{

std::string pathOf(const std::string& name);
bool exists(const std::string& name);

//- Finds out whose case it is. Call it before any of the functions below.
void open(const Launch& launch);

//- Whether the case is one of OpenFOAM Foundation's
bool areFoundations();

//- The solver that the launcher, its flag or controlDict names; empty if none does
const std::string& solver();

//- Whether the flag -solver has named it, in place of the entry in controlDict
bool solverIsFromFlag();

//- The file that stands for one that ESI's solvers read, which may be that file itself
std::string sourceOf(const std::string& name);

//- A file's entries in SI units. Empty if there is no such file, or the solver would not read it.
Entry read(const std::string& name);

//- All the fvModels, fvConstraints and fvOptions
Entry readSources();

Entry readFunctionObjects();

//- Whether it is a case for foamRun, which began with release 11
bool areModular();

} // namespace caseFiles

} // namespace foundation
} // namespace collocated
} // namespace Foam
