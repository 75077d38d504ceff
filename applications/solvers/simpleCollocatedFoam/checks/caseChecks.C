// SPDX-License-Identifier: GPL-3.0-or-later

#include "caseChecks.H"

#include "IOdictionary.H"
#include "settings.H"

namespace Foam
{
namespace collocated
{

dictionary readConstant(const fvMesh& mesh, const word& name)
{
    return IOdictionary(IOobject(name, mesh.time().constant(), mesh, IOobject::READ_IF_PRESENT,
                                 IOobject::NO_WRITE, false));
}

wordList declaredScalars(const fvMesh& mesh)
{
    const dictionary properties = readConstant(mesh, "transportProperties");
    return properties.isDict("scalars") ? properties.subDict("scalars").toc() : wordList();
}

wordList transportedScalars(const fvMesh& mesh)
{
    wordList fields = declaredScalars(mesh);
    if (isBuoyant(mesh) && !fields.found("T"))
    {
        fields.append("T");
    }
    return fields;
}

bool isTurbulent(const fvMesh& mesh)
{
    const dictionary properties = readConstant(mesh, "turbulenceProperties");
    return properties.getOrDefault<word>("simulationType", "laminar") != "laminar";
}

wordList requiredFields(const fvMesh& mesh)
{
    wordList fields{"U"};
    if (!flowIsFrozen(mesh))
    {
        fields.append(pressureName(mesh));
    }
    fields.append(transportedScalars(mesh));
    if (isBuoyant(mesh) && isTurbulent(mesh))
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

wordList solvedFields(const fvMesh& mesh)
{
    const dictionary solvers = mesh.solutionDict().subOrEmptyDict("solvers");
    wordList fields;
    for (const word& name : mesh.sortedNames())
    {
        const bool ofFlow = name == "U" || name == pressureName(mesh);
        if (mesh.lookupObject<regIOobject>(name).writeOpt() == IOobject::AUTO_WRITE
            && (ofFlow ? !flowIsFrozen(mesh)
                       : (solvers.found(name) || solvers.found(name + "Final")) && name != "nut"
                             && name != "phi" && name != "p" && name != "alphat"))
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

bool flowIsFrozen(const fvMesh& mesh)
{
    return settingsWith(mesh, "frozenFlow").getOrDefault("frozenFlow", false);
}

std::unique_ptr<FlowFields> checkCase(const fvMesh& mesh, const bool alwaysCoupled)
{
    Findings findings;
    checkFieldFiles(mesh, findings);
    checkPatchTypes(mesh, findings);
    checkMesh(mesh, findings);
    const bool fieldsReadable = !findings.anyError();

    checkProperties(mesh, findings);
    checkBuoyancyFiles(mesh, findings);
    checkSolution(mesh, alwaysCoupled, findings);
    checkTimeControls(mesh, findings);
    checkSchemes(mesh, findings);
    std::unique_ptr<FlowFields> fields;
    if (fieldsReadable)
    {
        fields.reset(new FlowFields(mesh, flowIsFrozen(mesh)));
        checkFields(*fields, findings);
    }
    return findings.report() ? std::move(fields) : nullptr;
}

bool checkModels(Flow& flow)
{
    Findings findings;
    warnOfUnreadPhysics(flow.mesh, findings);
    checkModelFields(flow.mesh, findings);
    if (!flow.frozen)
    {
        checkOpenings(flow, findings);
        checkBuoyancy(flow, findings);
    }
    return findings.report();
}

bool checkEquations(const fvMesh& mesh)
{
    Findings findings;
    checkScalarFields(mesh, findings);
    checkDiffusivities(mesh, findings);
    checkControlledNames(mesh, findings);
    return findings.report();
}

} // namespace collocated
} // namespace Foam
