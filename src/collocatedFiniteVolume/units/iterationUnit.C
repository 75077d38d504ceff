// SPDX-License-Identifier: GPL-3.0-or-later

#include "Anderson.C"
#include "Coupled.C"
#include "CoupledSystem.C"
#include "DivergenceGuard.C"
#include "ErrorEstimate.C"
#include "FieldSnapshot.C"
#include "FlowSolver.C"

#include "ResidualLog.C"
#include "Scalars.C"
#include "Simple.C"
#include "StepControl.C"
#include "TurbulenceSteps.C"
