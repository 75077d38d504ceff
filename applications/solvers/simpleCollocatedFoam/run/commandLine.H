// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Launch.H"
#include "argList.H"

namespace Foam
{
namespace collocated
{

//- Parses the solver's options, starts MPI, and prepares the process to read the case
class CommandLine
{
public:
    CommandLine(int& argc, char**& argv);

    bool dryRun() const { return args.found("dry-run"); }

    const argList args;
    const Launch launch;
};

} // namespace collocated
} // namespace Foam
