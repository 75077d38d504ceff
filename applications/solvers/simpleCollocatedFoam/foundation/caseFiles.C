// SPDX-License-Identifier: GPL-3.0-or-later

#include "caseFiles.H"

#include "OSspecific.H"
#include "Parser.H"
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

    //- In the order of preference
    const char* sources;
};

const Alternative alternatives[] = {
    {"constant/turbulenceProperties", "constant/momentumTransport"},
    {"constant/transportProperties", "constant/physicalProperties"},
    {"constant/fvOptions",
     "constant/fvModels system/fvModels system/fvConstraints constant/fvConstraints"}};

fileName pathOf(const std::string& name)
{
    return getEnv("FOAM_CASE") / name;
}

} // namespace

bool exists(const std::string& name)
{
    return isFile(pathOf(name));
}

bool areFoundations()
{
    return (exists("constant/momentumTransport") && !exists("constant/turbulenceProperties"))
           || (exists("constant/physicalProperties") && !exists("constant/transportProperties"));
}

std::string sourceOf(const std::string& name)
{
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
            // A model and a constraint may have one name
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

bool areModular()
{
    const Entry control = read("system/controlDict");
    return control.has("solver") || control.word("application") == "foamRun";
}

} // namespace caseFiles

} // namespace foundation
} // namespace collocated
} // namespace Foam
