// SPDX-License-Identifier: GPL-3.0-or-later

#include "Case.H"

#include "ObservedMesh.H"
#include "SkewCorrection.H"
#include "TolerantFiles.H"
#include "caseChecks.H"
#include "conservativeFlux.H"
#include "divergedStart.H"
#include "foundation.H"
#include "labelIOList.H"
#include "makePlan.H"
#include "memory.H"
#include "startingValues.H"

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

} // namespace

Case::Case(const CommandLine& command, const Simple::Steps simpleSteps)
    : launch_(command.launch), time_(command.args)
{
    // A bad control is reported together with whatever else is wrong with the dictionaries
    Findings ofControls;
    if (decideKindOfRun(ofControls))
    {
        readMesh();
        canRun_ = readFlow(ofControls) && buildEquations(simpleSteps) && findResults();
    }
    if (command.dryRun() && plan_)
    {
        Info << "Plan" << nl << describe(*plan_).text().c_str() << endl;
    }
    if (command.dryRun() && canRun_)
    {
        Info << nl << "The case passes every check." << nl << nl << "End" << nl << endl;
    }
}

bool Case::decideKindOfRun(Findings& ofControls)
{
    Findings findings;
    const CaseDictionaries files(time_);
    plan_.reset(new RunPlan(makePlan(launch_, foundation::lineOfCase(), files, ofControls)));
    accountForOtherPhysics(*plan_, files, findings);

    // A case for other physics lacks many files, which would only hide the reason
    if (!findings.anyError())
    {
        checkFiles(time_, findings);
    }
    return findings.report();
}

void Case::readMesh()
{
    expectCells(cellsByHeader(time_));
    mesh_.reset(new ObservedMesh(
        IOobject(polyMesh::defaultRegion, time_.timeName(), time_, IOobject::MUST_READ),
        plan_->controls));
    foundation::completeMesh(*mesh_);
    reserveForCells(mesh_->nCells());
    digest_ = digestOfControls();
}

bool Case::readFlow(Findings& ofControls)
{
    fields_ = checkCase(*plan_, *mesh_, ofControls);
    if (!fields_)
    {
        return false;
    }
    faces_.reset(new FaceMesh(*mesh_, &fields_->U));
    chooseSkewCorrection();
    flow_.reset(new Flow(*plan_, *faces_, *fields_));
    nameUnreadInput();
    if (!checkModels(*flow_))
    {
        return false;
    }
    discardDivergedStart(*flow_);
    startDissipationFromInflow(*mesh_);
    return true;
}

void Case::chooseSkewCorrection()
{
    using Choice = RunPlan::SkewCorrection;
    faces_->isSkewed = plan_->skewCorrection == Choice::always;
    if (plan_->skewCorrection == Choice::ifSkewed && isSkewedThroughout(*mesh_))
    {
        faces_->isSkewed = true;
        Info << "The mesh is skewed throughout, as tetrahedra are, so the skew correction is "
                "applied."
             << nl << "'skewCorrection no;' in " << plan_->algorithm << " turns it off." << nl
             << endl;
    }
}

void Case::nameUnreadInput()
{
    // An fvOption may have read a file that the solver itself does not, as buoyancyForce reads g
    const auto isUnread = [&](const string& input)
    {
        const word name = fileName(input).name();
        return input != "constant/" + name
               || !(mesh_->foundObject<regIOobject>(name) || time_.foundObject<regIOobject>(name))
               || fileReadAs(input) != input;
    };
    inplaceSubsetList(plan_->unread, isUnread);

    std::string list;
    for (const string& input : plan_->unread)
    {
        list += (list.empty() ? "" : ", ") + input;
    }
    if (!list.empty())
    {
        Info << "Not read in this " << (plan_->timeAccurate() ? "time-accurate" : "steady")
             << " run of a case for " << plan_->stockSolver << ": " << list.c_str() << nl << endl;
    }
}

bool Case::buildEquations(const Simple::Steps simpleSteps)
{
    flow_->turbulence().validate(plan_->flowMarches() && flow_->U.nOldTimes() > 0);
    log_.reset(new ResidualLog(*faces_));
    linearSolver_.reset(new CorrectionSolver(*faces_, *plan_));
    if (plan_->frozen && flow_->fluxIsGuessed())
    {
        makeFluxConservative(*flow_, *linearSolver_);
    }
    scalars_.reset(new Scalars(*flow_, *linearSolver_, *log_));
    equations_.reset(plan_->frozen ? nullptr : new FlowEquations(*flow_));
    solver_.reset(new NonlinearSolver(*flow_, equations_.get(), *scalars_, simpleSteps,
                                      *linearSolver_, *log_));
    return checkEquations(*plan_, *mesh_);
}

bool Case::findResults()
{
    results_.reset(new Results(time_, *flow_, *scalars_));
    if (plan_->controls.resultControl.empty() || !results_->areKnownEarly())
    {
        return true;
    }
    results_->record();
    return checkResultKeys(*flow_, *results_);
}

std::string Case::digestOfControls() const
{
    return mesh_->solutionDict().digest().str() + time_.controlDict().digest().str();
}

bool Case::followEdits()
{
    if (!time_.runTimeModifiable())
    {
        return true;
    }
    const std::string digest = digestOfControls();
    if (digest == digest_)
    {
        return true;
    }
    digest_ = digest;
    Findings findings;
    readControls(*plan_, launch_, time_.controlDict(), mesh_->solutionDict(), findings);
    return findings.report(true);
}

} // namespace collocated
} // namespace Foam
