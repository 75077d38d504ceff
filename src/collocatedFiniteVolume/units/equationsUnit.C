// SPDX-License-Identifier: GPL-3.0-or-later

#include "Continuity.C"
#include "CorrectionSolver.C"
#include "Flow.C"
#include "Momentum.C"
#include "OptionTerms.C"
#include "PressureCorrection.C"
#include "PressureLevel.C"
#include "Scalar.C"
#include "TimeScheme.C"
#include "Transport.C"
#include "convectiveFluxFvPatchScalarField.C"
#include "viscousStress.C"
