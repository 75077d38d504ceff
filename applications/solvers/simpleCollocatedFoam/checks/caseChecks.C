// SPDX-License-Identifier: GPL-3.0-or-later

#include "caseChecks.H"

#include "CaseDictionaries.H"
#include "SolverControls.H"

namespace Foam
{
namespace collocated
{

dictionary readConstant(const fvMesh& mesh, const word& name)
{
    return readDictionary(mesh.time(), mesh.time().constant(), name);
}

wordList requiredFields(const RunPlan& plan)
{
    wordList fields{"U"};
    if (!plan.frozen)
    {
        fields.append(plan.pressureName());
    }
    fields.append(plan.transportedScalars());
    if (plan.buoyant && plan.turbulent)
    {
        fields.append("alphat");
    }
    return fields;
}

wordList functionObjectFields(const fvMesh& mesh)
{
    wordList fields;
    for (const FunctionEntry& function : FunctionEntry::allOf(mesh.time()))
    {
        if (!function.transportedField().empty())
        {
            fields.append(function.transportedField());
        }
    }
    return fields;
}

wordList solvedFields(const RunPlan& plan, const fvMesh& mesh)
{
    const dictionary& solvers = sectionOf(mesh.solutionDict(), "solvers");
    wordList fields;
    for (const word& name : mesh.sortedNames())
    {
        const bool ofFlow = name == "U" || name == plan.pressureName();
        if (mesh.lookupObject<regIOobject>(name).writeOpt() == IOobject::AUTO_WRITE
            && (ofFlow ? !plan.frozen
                       : hasLinearSolver(solvers, name) && name != "nut" && name != "phi"
                             && name != "p" && name != "alphat"))
        {
            fields.append(name);
        }
    }
    return fields;
}

// With `timeFormat fixed`, the time 0.000 starts from the folder 0
fileName startFolder(const Time& time)
{
    const word folder =
        isDir(time.timePath()) ? time.timeName() : time.findInstancePath(instant(time.value()));
    return time.path() / (folder.empty() ? time.timeName() : folder);
}

fileName fileOf(const IOobject& field)
{
    return startFolder(field.time()).name() / field.name();
}

std::unique_ptr<FlowFields> checkCase(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    const label earlierErrors = findings.nErrors();
    checkFieldFiles(plan, mesh, findings);
    checkPatchTypes(plan, mesh, findings);
    checkMesh(mesh, findings);
    const bool fieldsReadable = findings.nErrors() == earlierErrors;

    checkProperties(plan, mesh, findings);
    checkBuoyancyFiles(plan, mesh, findings);
    checkSolution(plan, mesh, findings);
    checkSchemes(plan, mesh, findings);
    std::unique_ptr<FlowFields> fields;
    if (fieldsReadable)
    {
        fields.reset(new FlowFields(mesh, plan));
        checkFields(plan, *fields, findings);
    }
    return findings.report() ? std::move(fields) : nullptr;
}

bool checkModels(const Flow& flow)
{
    Findings findings;
    checkModelFields(flow.mesh, findings);
    if (!flow.plan.frozen)
    {
        checkCoupledPatches(flow, findings);
        checkOpenings(flow, findings);
        checkBuoyancy(flow, findings);
    }
    return findings.report();
}

bool checkEquations(const RunPlan& plan, const fvMesh& mesh)
{
    Findings findings;
    checkScalarFields(plan, mesh, findings);
    checkDiffusivities(plan, mesh, findings);
    checkControlledNames(plan, mesh, findings);
    checkCutPatches(mesh, findings);
    checkBoundaryConditions(plan, mesh, findings);
    checkFunctionObjects(mesh, findings);
    return findings.report();
}

} // namespace collocated
} // namespace Foam
