// SPDX-License-Identifier: GPL-3.0-or-later

// Incompressible flow and scalar transport on a collocated mesh, by pressure correction.

#include "RunControl.H"
#include "caseChecks.H"
#include "commandLine.H"
#include "optionalLibraries.H"
#include "postProcessing.H"
#include "process.H"

using namespace Foam;
using namespace Foam::collocated;

namespace
{
int solve(const CommandLine& command)
{
    Time time(Time::controlDictName, command.args);
    if (!checkFiles(time))
    {
        return 1;
    }
    loadOptionalLibrariesFor(time);
    fvMesh mesh(IOobject(polyMesh::defaultRegion, time.timeName(), time, IOobject::MUST_READ));
    expectMemory(bytesPerCell * mesh.nCells());
    bool sound = false;
    withLibrariesOnDemand([&]() { sound = checkCase(mesh, command.coupled()); });
    if (!sound)
    {
        return 1;
    }

    const FaceMesh faces(mesh);
    ResidualLog log(faces);
    const auto flow = buildWithLibrariesOnDemand<Flow>(faces, flowIsFrozen(mesh));
    if (!checkModels(*flow))
    {
        return 1;
    }
    flow->validateTurbulence();
    FlowSolver solver(*flow, log, command.coupled());
    const auto scalars = buildWithLibrariesOnDemand<Scalars>(*flow, log);
    if (!checkEquations(mesh))
    {
        return 1;
    }
    if (command.dryRun())
    {
        Info << nl << "The case passes every check." << nl << nl << "End" << nl << endl;
        return 0;
    }

    RunControl run(time, mesh, *flow, solver, *scalars, log);
    while (run.nextStep())
    {
        solver.beginStep();
        while (run.nextIteration())
        {
            solver.correctFlow();
            if (run.flowHolds())
            {
                scalars->solve();
                solver.correctTurbulence();
            }
        }
        if (run.endStep())
        {
            scalars->prepareNextStep();
        }
    }
    return run.finish();
}
} // namespace

int main(int argc, char* argv[])
{
    const CommandLine command(argc, argv);
    endProcess(functionObject::postProcess ? postProcess(command.args) : solve(command));
}
