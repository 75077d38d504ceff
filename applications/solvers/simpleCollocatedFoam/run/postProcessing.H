// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "commandLine.H"

namespace Foam
{
namespace collocated
{

//- Adds -postProcess, and its own options if the command line has it
void addPostProcessOptions(int argc, char* argv[]);

//- Runs the function objects on the times that are written. Gives the exit status.
int postProcess(const CommandLine& command);

} // namespace collocated
} // namespace Foam
