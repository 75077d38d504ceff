// SPDX-License-Identifier: GPL-3.0-or-later

#include "postProcessing.H"

#include "Scalars.H"
#include "foundation.H"
#include "functionObjectList.H"
#include "makePlan.H"
#include "outflowPressure.H"
#include "timeSelector.H"

namespace Foam
{
namespace collocated
{

void addPostProcessOptions(int argc, char* argv[])
{
    argList::addBoolOption(argList::postProcessOptionName,
                           "Only run function objects, on the written times");
    if (!argList::postProcess(argc, argv))
    {
        return;
    }
    timeSelector::addOptions();
    argList::addOption("dict", "file", "Take the function objects from this file");
    argList::addOption("func", "name", "Run this function object");
    argList::addOption("funcs", "list", "Run these function objects");
    argList::addOption("field", "name", "The field to process");
    argList::addOption("fields", "list", "The fields to process");
    argList::addOption("region", "name", "The mesh region");
    argList::addBoolOption("list", "List the configured function objects");
    functionObject::postProcess = true;
}

int postProcess(const CommandLine& command)
{
    const argList& args = command.args;
    if (args.found("list"))
    {
        functionObjectList::list();
        return 0;
    }
    Time time(Time::controlDictName, args);
    const instantList times = timeSelector::select0(time, args);
    word region = polyMesh::defaultRegion;
    args.readIfPresent("region", region);

    // Nothing is solved, so a bad control does no harm
    Findings ignored;
    const CaseDictionaries files(time, region == polyMesh::defaultRegion ? word::null : region);
    const RunPlan plan = makePlan(command.launch, foundation::lineOfCase(), files, ignored);

    fvMesh mesh(IOobject(region, time.timeName(), time, IOobject::MUST_READ));
    foundation::completeMesh(mesh);

    dictionary settings;
    HashSet<wordRe> selectedFields;
    autoPtr<functionObjectList> functions =
        functionObjectList::New(args, time, settings, selectedFields);

    forAll(times, i)
    {
        time.setTime(times[i], i);
        Info << "Time = " << time.timeName() << endl;
        FlowFields fields(mesh, plan);
        const FaceMesh faces(mesh, &fields.U);
        Flow flow(plan, faces, fields);
        if (!plan.frozen)
        {
            resetOutflowPressure(flow);
            lowerOutflowPressure(flow);
        }
        if (flow.buoyancy())
        {
            flow.buoyancy()->updatePressure();
        }
        const CorrectionSolver solver(faces, plan);
        ResidualLog log(faces);
        const Scalars scalars(flow, solver, log);
        functions->execute();
        if (i + 1 == times.size())
        {
            functions->end();
        }
        Info << endl;
    }
    Info << "End" << nl << endl;
    return 0;
}

} // namespace collocated
} // namespace Foam
