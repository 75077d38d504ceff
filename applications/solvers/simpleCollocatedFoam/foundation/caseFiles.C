// SPDX-License-Identifier: GPL-3.0-or-later

#include "caseFiles.H"

#include "OSspecific.H"
#include "Parser.H"
#include "recognition.H"
#include "stockSolvers.H"
#include "units.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace caseFiles
{

namespace
{

struct Alternative
{
    const char* names;

    //- The files of the Foundation that may stand for it, of which the first that exists is read
    const char* sources;
};

const Alternative alternatives[] = {
    {"constant/turbulenceProperties", "constant/momentumTransport"},
    {"constant/transportProperties", "constant/physicalProperties"},
    {"constant/fvOptions",
     "constant/fvModels system/fvModels system/fvConstraints constant/fvConstraints"}};

//- Files that only some of the stock solvers read
const char* const optionalFiles = "turbulenceProperties MRFProperties dynamicMeshDict fvOptions "
                                  "fvModels fvConstraints";

//- What open() has found
struct Identity
{
    bool ofFoundation;
    bool modular;
    bool solverIsFromFlag;
    std::string solver;
};
Identity identity{};

// From release 11 on, the stock names are those of scripts that start foamRun
std::string findSolver(const Launch& launch, const Entry& control)
{
    const std::string ofCase = control.word("solver") == "functions"
                                   ? control.word("subSolver", "incompressibleFluid")
                                   : control.word("solver");
    std::string module = launch.solver.empty() ? ofCase : std::string(launch.solver);
    const std::string program =
        launch.launcher.empty() ? control.word("application") : std::string(launch.launcher);
    const bool startsFoamRun =
        launch.launcher.empty() || isAmong(program, "foamRun simpleFoam pimpleFoam pisoFoam");
    if (!module.empty() && startsFoamRun)
    {
        return module;
    }
    return program == "foamRun" ? "incompressibleFluid" : program;
}

} // namespace

std::string pathOf(const std::string& name)
{
    return getEnv("FOAM_CASE") / name;
}

bool exists(const std::string& name)
{
    return isFile(pathOf(name));
}

void open(const Launch& launch)
{
    identity.ofFoundation = recogniseCase(launch);
    if (identity.ofFoundation)
    {
        const Entry control = read("system/controlDict");
        identity.solver = findSolver(launch, control);
        identity.solverIsFromFlag = !launch.solver.empty();
        identity.modular = control.has("solver") || identity.solver == "incompressibleFluid";
    }
}

bool areFoundations()
{
    return identity.ofFoundation;
}

bool areModular()
{
    return identity.modular;
}

const std::string& solver()
{
    return identity.solver;
}

bool solverIsFromFlag()
{
    return identity.solverIsFromFlag;
}

std::string sourceOf(const std::string& name)
{
    if (name == "constant/turbulenceProperties" && hasLayoutForBothLines())
    {
        return name;
    }
    const Alternative* row = findRow(alternatives, name);
    for (const std::string& source : wordsOf(row ? row->sources : ""))
    {
        if (exists(source))
        {
            return source;
        }
    }
    return name;
}

Entry read(const std::string& name)
{
    const StockSolver* stock = findStockSolver(solver());
    const word base = fileName(name).name();
    if (stock && isAmong(base, optionalFiles) && !stock->reads(base))
    {
        return Entry();
    }
    Entry file = parseFile(pathOf(sourceOf(name)));
    convertUnits(file);
    return file;
}

// The Foundation reads fvOptions only in place of the newer files
Entry readSources()
{
    const char* const newer = findRow(alternatives, "constant/fvOptions")->sources;
    const bool hasNewer = sourceOf("constant/fvOptions") != "constant/fvOptions";
    Entry all;
    for (const std::string& name : wordsOf(hasNewer                       ? newer
                                           : exists("constant/fvOptions") ? "constant/fvOptions"
                                                                          : "system/fvOptions"))
    {
        Entry file = read(name);
        file.flatten("options");
        for (Entry& source : file.entries)
        {
            // An fvModel and an fvConstraint may share a name, but two fvOptions may not
            source.key += all.has(source.key) ? ":constraint" : "";
            all.add(std::move(source));
        }
    }
    return all;
}

Entry readFunctionObjects()
{
    const Entry control = read("system/controlDict");
    // Before release 12 that file was read only where controlDict included it
    const bool apart = exists("system/functions") && areModular();
    return control.has("functions") && !apart ? control.at("functions") : read("system/functions");
}

} // namespace caseFiles

} // namespace foundation
} // namespace collocated
} // namespace Foam
