// SPDX-License-Identifier: GPL-3.0-or-later

// One translation unit, for the reason in the library's Make/files.

#include "testCoefficients.C"
#include "testConvergence.C"
#include "testLinearSolvers.C"
#include "testPecletRules.C"
#include "testWorkedAnswers.C"
