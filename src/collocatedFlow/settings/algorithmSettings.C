// SPDX-License-Identifier: GPL-3.0-or-later

#include "algorithmSettings.H"

#include "OSspecific.H"
#include "Time.H"
#include "TimeScheme.H"

namespace Foam
{
namespace collocated
{

namespace
{

const dictionary& solutionSection(const fvMesh& mesh, const word& name)
{
    const dictionary* settings = mesh.solutionDict().findDict(name);
    return settings ? *settings : dictionary::null;
}

bool isOfIcoFoam(const word& solver)
{
    return solver == "icoFoam" || solver == "nonNewtonianIcoFoam";
}

} // namespace

const word& launchedAs()
{
    static const word name(getEnv("COLLOCATED_LAUNCHED_AS"));
    return name;
}

word application(const Time& time)
{
    // foamRun stands for many solvers, and the case says for which
    if (!launchedAs().empty() && launchedAs() != "foamRun")
    {
        return launchedAs();
    }
    const entry* name = time.controlDict().findEntry("application");
    return name && name->isStream() && name->stream().size() > 0 && name->stream()[0].isWord()
               ? name->stream()[0].wordToken()
               : word::null;
}

bool namesBuoyantSolver(const Time& time)
{
    return application(time).starts_with("buoyantBoussinesq");
}

bool isBuoyant(const fvMesh& mesh)
{
    const dictionary& solvers = solutionSection(mesh, "solvers");
    const auto solves = [&](const word& field)
    { return solvers.found(field) || solvers.found(field + "Final"); };
    const bool frozen = settingsWith(mesh, "frozenFlow").getOrDefault("frozenFlow", false);
    return (solves("p_rgh") && !solves("p") && !frozen)
           || (namesBuoyantSolver(mesh.time()) && isFile(mesh.time().globalPath() / "constant/g"));
}

word pressureName(const fvMesh& mesh)
{
    return isBuoyant(mesh) ? "p_rgh" : "p";
}

word algorithmName(const fvMesh& mesh)
{
    const word solver = application(mesh.time());
    const dictionary& simple = solutionSection(mesh, "SIMPLE");
    const bool forSimple = solver == "simpleFoam" || solver == "buoyantBoussinesqSimpleFoam";
    if (forSimple || simple.found("nOuterCorrectors") || simple.found("errorControl")
        || simple.found("resultControl") || TimeScheme::isSteady(mesh, "U"))
    {
        return "SIMPLE";
    }
    const bool forPiso = solver == "pisoFoam" || isOfIcoFoam(solver);
    const word expected = forPiso ? "PISO" : "PIMPLE";
    for (const word& name : {expected, word(forPiso ? "PIMPLE" : "PISO"), word("SIMPLE")})
    {
        if (mesh.solutionDict().isDict(name))
        {
            return name;
        }
    }
    const bool forPimple = solver == "pimpleFoam" || solver == "buoyantBoussinesqPimpleFoam";
    return forPiso || forPimple ? expected : word("SIMPLE");
}

const dictionary& algorithmSettings(const fvMesh& mesh)
{
    return solutionSection(mesh, algorithmName(mesh));
}

const dictionary& settingsWith(const fvMesh& mesh, const word& keyword)
{
    const dictionary& settings = algorithmSettings(mesh);
    return settings.found(keyword) ? settings : solutionSection(mesh, "SIMPLE");
}

// It may also stand in a PIMPLE or PISO that gives way to SIMPLE
scalar timeErrorControl(const fvMesh& mesh)
{
    const word keyword("timeErrorControl");
    scalar tolerance = 0;
    for (const word& name : {word("PISO"), word("PIMPLE"), word("SIMPLE"), algorithmName(mesh)})
    {
        // The checks of the case need this function, and report an entry that is no number
        const entry* given = solutionSection(mesh, name).findEntry(keyword);
        if (given && given->isStream() && !given->stream().empty() && given->stream()[0].isNumber())
        {
            tolerance = given->stream()[0].number();
        }
    }
    return tolerance > 0 && !TimeScheme::allAreSteady(mesh) ? tolerance : 0;
}

bool isTimeAccurate(const fvMesh& mesh)
{
    return algorithmName(mesh) != "SIMPLE" || timeErrorControl(mesh) > 0;
}

bool flowIsTimeAccurate(const fvMesh& mesh)
{
    return isTimeAccurate(mesh) && !TimeScheme::isSteady(mesh, "U");
}

bool adjustsTimeStep(const fvMesh& mesh)
{
    return timeErrorControl(mesh) > 0
           || mesh.time().controlDict().getOrDefault("adjustTimeStep", false);
}

bool isIcoFoamCase(const fvMesh& mesh)
{
    if (algorithmName(mesh) != "PISO")
    {
        return false;
    }
    const Time& time = mesh.time();
    const word solver = application(time);
    return isOfIcoFoam(solver)
           || (solver != "pisoFoam"
               && !returnReduce(isFile(time.globalPath() / "constant/turbulenceProperties"),
                                orOp<bool>()));
}

bool takesTransportModel(const fvMesh& mesh, const dictionary& properties)
{
    return !isIcoFoamCase(mesh)
           || (properties.found("transportModel") && application(mesh.time()) != "icoFoam");
}

} // namespace collocated
} // namespace Foam
