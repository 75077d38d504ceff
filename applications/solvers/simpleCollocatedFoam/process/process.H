// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// Settings of the operating-system process.

namespace Foam
{
namespace collocated
{

//- Call before anything is read: prepares the memory, and allows spaces in the case's path
void prepareProcess();

//- Lets overflow give infinities, which ConvergenceMonitor detects, in place of a stack trace
void allowFloatingPointErrors();

//- Makes SIGINT and SIGTERM requests to stop. A second SIGINT ends the process at once.
void catchStopSignals();

//- The signal that asked this rank to stop, or zero
int stopSignal();

//- Ends all ranks. OpenFOAM v1912 would turn the status that main returns into zero.
void endProcess(int status);

} // namespace collocated
} // namespace Foam
