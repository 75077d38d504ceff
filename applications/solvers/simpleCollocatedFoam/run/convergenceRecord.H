// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// The file uniform/convergence, in which a converged run leaves its errors for a restart.

#include "ErrorEstimator.H"
#include "SteppingTime.H"

namespace Foam
{
namespace collocated
{

//- Empty if the present time folder has no such file
ErrorEstimator::Records readConvergenceRecord(const SteppingTime& time);

bool writeConvergenceRecord(const SteppingTime& time, const ErrorEstimator::Records& records,
                            scalar largestResidual);

} // namespace collocated
} // namespace Foam
