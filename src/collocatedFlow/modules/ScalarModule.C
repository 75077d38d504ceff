// SPDX-License-Identifier: GPL-3.0-or-later

#include "ScalarModule.H"

#include "ObservedMesh.H"

namespace Foam
{
namespace collocated
{

void recordScalar(const Scalar& transported, ConvergenceMonitor& monitor, const ResidualLog& log)
{
    const word& name = transported.field().name();
    const scalar imbalance = log.imbalances().count(name) ? log.imbalances().at(name) : 0;
    RecordField{monitor, Role::transported, imbalance}(transported.field());
}

bool ScalarModule::solve(const IterationStage& stage)
{
    if (flow_.plan.controls.coupled() && !flow_.plan.timeAccurate())
    {
        return scalars_.solveUnrelaxed();
    }
    scalars_.solve(stage.finalRelaxation);
    return true;
}

void ScalarModule::recordIn(ConvergenceMonitor& monitor, const ResidualLog& log)
{
    for (const Scalar* transported : scalars_.passive())
    {
        recordScalar(*transported, monitor, log);
    }
    recordObjectFields(monitor, log);
}

// An object need not run in every iteration. Its field is recorded only when it has, since an
// iteration without it would look like convergence.
void ScalarModule::recordObjectFields(ConvergenceMonitor& monitor, const ResidualLog& log)
{
    const ObservedMesh& mesh = ObservedMesh::of(flow_.mesh);
    const auto& normalised = mesh.initialResiduals(ObservedMesh::Owner::functionObject);
    auto residuals = mesh.imbalances();
    residuals.insert(normalised.begin(), normalised.end());
    const std::set<word> active = scalars_.activeObjectFields();
    for (const word& name : active)
    {
        objectFields_.insert(name);
        transportFields_.insert(name);
        if (log.imbalances().count(name))
        {
            residuals[name] = log.imbalances().at(name);
        }
    }
    for (const auto& named : residuals)
    {
        const auto* field = flow_.mesh.findObject<regIOobject>(named.first);
        if (field && field->writeOpt() == IOobject::AUTO_WRITE)
        {
            objectFields_.insert(named.first);
        }
    }
    for (const word& name : transportFields_)
    {
        if (!active.count(name) && !residuals.count(name))
        {
            objectFields_.erase(name);
            monitor.removeField(name);
        }
    }
    for (const word& name : objectFields_)
    {
        monitor.field(name, Role::transported);
        if (residuals.count(name))
        {
            visitField(flow_, name, RecordField{monitor, Role::transported, residuals[name]});
        }
    }
}

} // namespace collocated
} // namespace Foam
