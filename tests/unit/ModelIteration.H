// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include <catch2/catch.hpp>

#include "ErrorEstimator.H"

namespace test
{
using namespace Foam;
using namespace Foam::collocated;

//- An iteration on no mesh, whose fields approach 1 with errors that are known exactly
struct ModelIteration
{
    explicit ModelIteration(ErrorEstimator::Records stored = {})
        : errors(monitor, std::move(stored))
    {
    }

    //- Records a field whose relative error is `error`. The `phase` turns the error's pattern.
    void record(const word& name, const Role role, const scalar error, const scalar residual,
                const scalar phase = 0)
    {
        scalarField values(1000);
        forAll(values, i)
        {
            values[i] = 1 + std::sqrt(2.0) * error * std::sin(i + phase);
        }
        monitor.field(name, role).record(values, residual);
    }

    void endIteration(const bool acceptsLimitCycle = false)
    {
        ++count;
        errors.update({count, count, false, acceptsLimitCycle});
    }

    ConvergenceMonitor monitor{10};
    ErrorEstimator errors;
    label count = 0;
};

} // namespace test
