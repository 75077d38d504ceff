// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Entry.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- The dictionaries of a case, as its user wrote them. A name is relative to the case.
namespace caseFiles
{

//- The name is relative to the case
bool exists(const std::string& name);

//- Whether the case is one of OpenFOAM Foundation's. One that has ESI's files too is not.
bool areFoundations();

//- The file that stands for one that ESI's solvers read, which may be that file itself
std::string sourceOf(const std::string& name);

//- In SI units. Empty if there is no such file.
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
