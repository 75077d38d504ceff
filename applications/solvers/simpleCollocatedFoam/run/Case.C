// SPDX-License-Identifier: GPL-3.0-or-later

#include "Case.H"

#include "ObservedMesh.H"
#include "caseChecks.H"
#include "foundation.H"
#include "labelIOList.H"
#include "memory.H"
#include "optionalLibraries.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Zero if the header of the mesh does not say
std::size_t cellsByHeader(const Time& time)
{
    IOobject owner("owner",
                   time.findInstance(polyMesh::meshSubDir, "owner", IOobject::READ_IF_PRESENT),
                   polyMesh::meshSubDir, time);
    const std::string key = "nCells:";
    const std::size_t at =
        owner.typeHeaderOk<labelIOList>(false) ? owner.note().find(key) : key.npos;
    return at == key.npos ? 0 : std::strtoul(owner.note().c_str() + at + key.size(), nullptr, 10);
}

//- A launcher takes the coupled correction for a steady flow, unless the case has its own setting
bool isCoupled(const CommandLine& command, const fvMesh& mesh)
{
    return command.coupled()
           || (!launchedAs().empty() && !isTimeAccurate(mesh) && !flowIsFrozen(mesh)
               && !settingsWith(mesh, "coupled").found("coupled"));
}

} // namespace

Case::Case(const CommandLine& command)
    : time_(command.args), canRun_(readMesh() && prepareRun(isCoupled(command, *mesh_)))
{
    if (canRun_ && command.dryRun())
    {
        Info << nl << "The case passes every check." << nl << nl << "End" << nl << endl;
    }
}

bool Case::readMesh()
{
    if (!checkFiles(time_))
    {
        return false;
    }
    loadOptionalLibrariesFor(time_);
    expectCells(cellsByHeader(time_));
    mesh_.reset(new ObservedMesh(
        IOobject(polyMesh::defaultRegion, time_.timeName(), time_, IOobject::MUST_READ)));
    foundation::completeMesh(*mesh_);
    reserveForCells(mesh_->nCells());
    return true;
}

bool Case::prepareRun(const bool alwaysCoupled)
{
    return readFlow(alwaysCoupled) && buildEquations(alwaysCoupled) && findResults();
}

bool Case::readFlow(const bool alwaysCoupled)
{
    withLibrariesOnDemand([&]() { fields_ = checkCase(*mesh_, alwaysCoupled); });
    if (!fields_)
    {
        return false;
    }
    faces_.reset(new FaceMesh(*mesh_));
    flow_ = buildWithLibrariesOnDemand<Flow>(*faces_, *fields_);
    return checkModels(*flow_);
}

bool Case::buildEquations(const bool alwaysCoupled)
{
    flow_->turbulence().validate();
    log_.reset(new ResidualLog(*faces_));
    linearSolver_.reset(new CorrectionSolver(*faces_));
    scalars_ = buildWithLibrariesOnDemand<Scalars>(*flow_, *linearSolver_, *log_);
    solver_.reset(new NonlinearSolver(*flow_, *scalars_, *linearSolver_, *log_, alwaysCoupled));
    return checkEquations(*mesh_);
}

bool Case::findResults()
{
    results_.reset(new Results(time_, *flow_, *scalars_));
    if (resultControl(*mesh_).empty() || !results_->areKnownEarly())
    {
        return true;
    }
    results_->record(true);
    return checkResultKeys(*mesh_, *results_);
}

} // namespace collocated
} // namespace Foam
