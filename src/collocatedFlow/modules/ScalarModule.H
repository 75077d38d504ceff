// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "PhysicsModule.H"
#include "Scalars.H"
#include "StepSettings.H"

#include <set>

namespace Foam
{
namespace collocated
{

//- The passive scalars: those that transportProperties declares, and those of function objects
class ScalarModule : public PhysicsModule
{
public:
    ScalarModule(const Flow& flow, Scalars& scalars) : flow_(flow), scalars_(scalars) {}

    void recordIn(ConvergenceMonitor& monitor, const ResidualLog& log) override;

    //- Solves each scalar once. False if one has had to change its way of iterating.
    bool solve(const IterationStage& stage);

private:
    void recordObjectFields(ConvergenceMonitor& monitor, const ResidualLog& log);

    const Flow& flow_;
    Scalars& scalars_;

    //- The fields that function objects have solved for so far
    std::set<word> objectFields_;

    //- Those of them that belong to transport objects, which the run waits for only until they end
    std::set<word> transportFields_;
};

//- Adds a scalar to its history, with the imbalance of its equation as the residual
void recordScalar(const Scalar& transported, ConvergenceMonitor& monitor, const ResidualLog& log);

} // namespace collocated
} // namespace Foam
