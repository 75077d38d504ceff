// SPDX-License-Identifier: GPL-3.0-or-later

#include "TurbulenceModule.H"

#include "ObservedMesh.H"
#include "boundVanishedCells.H"
#include "turbulenceCorrection.H"

namespace Foam
{
namespace collocated
{

void TurbulenceModule::follow(const bool coupled)
{
    // Coupled steps take the fast path, which may leave values that OpenFOAM's model cannot take
    if (solver_ && !coupled)
    {
        boundVanishedCells(flow_);
    }
    solver_.reset(new TurbulenceSolver(flow_, coupled, linearSolver_, log_));
}

void TurbulenceModule::beginIteration(const IterationStage& stage)
{
    if (flow_.plan.flowMarches())
    {
        // A shear-thickening viscosity would alternate, so the added iterations take its mean
        correctViscosityOnce(flow_.turbulence(), 1.0 / (1 + stage.nAdded));
    }
}

void TurbulenceModule::recordIn(ConvergenceMonitor& monitor, const ResidualLog& log)
{
    if (flow_.turbulent())
    {
        monitor.field(effectiveViscosityName, Role::effectiveViscosity)
            .record(flow_.turbulence().nuEff()(), 0);
    }
    auto residuals = ObservedMesh::of(flow_.mesh).initialResiduals(ObservedMesh::Owner::model);
    for (const volScalarField& field : flow_.turbulence().solvedScalars())
    {
        if (log.residuals().count(field.name()))
        {
            residuals[field.name()] = log.residual(field.name());
        }
    }
    for (const auto& named : residuals)
    {
        fields_.insert(named.first);
    }
    for (const word& name : fields_)
    {
        visitField(flow_, name, RecordField{monitor, Role::model, residuals[name]});
    }
}

} // namespace collocated
} // namespace Foam
