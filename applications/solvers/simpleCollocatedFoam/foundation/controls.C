// SPDX-License-Identifier: GPL-3.0-or-later

#include "controls.H"

#include "Parser.H"
#include "caseFiles.H"
#include "functionObjects.H"
#include "sources.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

//- Stock libraries of the Foundation. Their types are translated or refused where they are used.
const char* const stockLibraries = "libatmosphericModels.so libfvModels.so libfvConstraints.so "
                                   "libfvOptions.so libsampling.so libforces.so "
                                   "libfieldFunctionObjects.so libutilityFunctionObjects.so "
                                   "libsolverFunctionObjects.so librotorDisk.so libOpenFOAM.so";

const char* const applications = "simpleFoam porousSimpleFoam pimpleFoam pisoFoam icoFoam";

bool takesLocalSteps()
{
    const Entry schemes = caseFiles::read("system/fvSchemes");
    const Entry* ofTime = schemes.find("ddtSchemes");
    const Entry* ofU =
        ofTime ? ofTime->find(ofTime->has("ddt(U)") ? "ddt(U)" : "default") : nullptr;
    return ofU && isAmong("localEuler", ofU->text());
}

//- `solver functions` runs the function objects on a frozen flow
bool runsFunctionsAlone(const Entry& control)
{
    return control.word("solver") == "functions" && !caseFiles::solverIsFromFlag();
}

void checkSolver(const Entry& control)
{
    if (control.has("regionSolvers"))
    {
        control.at("regionSolvers")
            .refuse(
                "A case of several regions cannot be solved here. Use the Foundation's solver.");
    }
    const Entry* solver = control.find(runsFunctionsAlone(control) ? "subSolver" : "solver");
    const std::string name = caseFiles::solverIsFromFlag() ? caseFiles::solver()
                             : solver                      ? solver->word()
                                                           : "incompressibleFluid";
    if (name != "incompressibleFluid" && !isAmong(name, applications))
    {
        const std::string reason = "The solver '" + name
                                   + "' has physics that simpleCollocatedFoam lacks. Only "
                                     "incompressibleFluid cases can be solved here.";
        if (caseFiles::solverIsFromFlag())
        {
            throw Refusal("the flag -solver", reason);
        }
        solver->refuse(reason);
    }
    if (runsFunctionsAlone(control) && caseFiles::exists("constant/cloudProperties"))
    {
        control.at("solver").refuse(
            "This case moves the particles of constant/cloudProperties through a frozen flow. "
            "Particles cannot be solved here. Use the Foundation's solver.");
    }
    if (control.has("subSolverTime") && control.at("subSolverTime").number() != 0)
    {
        control.at("subSolverTime")
            .warn("The frozen flow is read from the folder that the run starts from.");
    }
    if (control.has("userTime") && control.at("userTime").word("type") != "real")
    {
        control.at("userTime").refuseName("measure of time", control.at("userTime").word("type"));
    }
    const Entry* switches = control.find("OptimisationSwitches");
    if (switches && switches->word("fileHandler", "uncollated") != "uncollated")
    {
        switches->at("fileHandler")
            .refuse("A Foundation case is read only with the file handler uncollated. Remove this "
                    "entry.");
    }
    const Entry motion = caseFiles::read("constant/dynamicMeshDict");
    for (const char* change : {"mover", "topoChanger"})
    {
        if (motion.has(change) && motion.at(change).word("type") != "none")
        {
            motion.at(change).refuse("A moving or changing mesh is not supported. For a rotor, use "
                                     "constant/MRFProperties.");
        }
    }
}

// A library that was built for the Foundation's OpenFOAM would crash this one
void dropLibraries(Entry& control)
{
    std::string kept;
    for (const Token& library : control.has("libs") ? control.at("libs").value : Tokens())
    {
        if (library.unquoted() == "libcollocatedFiniteVolume.so")
        {
            kept = library.text;
        }
        else if (library.kind != Token::punctuation && !library.isNumber()
                 && !isAmong(library.unquoted(), stockLibraries))
        {
            control.at("libs").warn(library.unquoted()
                                    + " is not loaded, since it is built for another OpenFOAM.");
        }
    }
    control.set("libs", '(' + kept + ')');
}

void translateAlgorithm(Entry& settings)
{
    if (!settings.isOn("models", true))
    {
        settings.at("models").refuseName("setting", "models no");
    }
    if (!settings.isOn("flow", true))
    {
        settings.set("frozenFlow", "yes");
    }
    settings.rename("transportCorrectionFinal", "turbOnFinalIterOnly");
    settings.remove("flow models thermophysics transportPredictionFirst simpleRho correctMeshPhi");
}

} // namespace

void translateControlDict(Entry& control)
{
    checkSolver(control);
    control.remove("application");
    if (!caseFiles::solver().empty())
    {
        control.set("application", caseFiles::solver());
    }
    dropLibraries(control);
    control.remove(
        "functions solver subSolver userTime DebugSwitches InfoSwitches OptimisationSwitches");
    Entry options = translateSources(caseFiles::readSources());
    control.add(translateFunctionObjects(caseFiles::readFunctionObjects(), options));
}

// Adds the entries of fvSchemes that ESI needs, and that newer releases of the Foundation leave out
void translateSchemes(Entry& schemes)
{
    if (schemes.has("divSchemes"))
    {
        for (const std::string& term :
             wordsOf("div((nuEff*dev2(T(grad(U))))) div((nu*dev2(T(grad(U))))) div((nuM*grad(U))) "
                     "div(sigma) div(R) div(nonlinearStress)"))
        {
            schemes.at("divSchemes").addMissing(parseText(term + " Gauss linear;", schemes));
        }
    }
}

void translateSolution(Entry& solution)
{
    for (Entry& settings : solution.entries)
    {
        if (isAmong(settings.key, "SIMPLE PIMPLE PISO"))
        {
            translateAlgorithm(settings);
        }
    }
    // Relaxation takes the place of the local steps
    if (takesLocalSteps())
    {
        solution.addMissing(parseText(
            "relaxationFactors { fields { p 0.3; } equations { \".*\" 0.7; } }", solution));
    }
    if (runsFunctionsAlone(caseFiles::read("system/controlDict")))
    {
        solution.add(solution.blank("SIMPLE")).set("frozenFlow", "yes");
    }
}

Entry optionsOfFlow()
{
    Entry options = translateSources(caseFiles::readSources());
    translateFunctionObjects(caseFiles::readFunctionObjects(), options);
    return options;
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
