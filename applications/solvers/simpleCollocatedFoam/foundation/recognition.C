// SPDX-License-Identifier: GPL-3.0-or-later

#include "recognition.H"

#include "Parser.H"
#include "caseFiles.H"
#include "etcFiles.H"
#include "functionObjectList.H"
#include "stockSolvers.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

using caseFiles::exists;

//- The tokens after the header. Empty if there is no such file.
Tokens tokensOfFile(const std::string& path)
{
    const std::string text = readText(path);
    return tokensOf(text.substr(Header(text).end));
}

//- What follows each occurrence of a word, outside any braces or at any depth
std::vector<std::string> wordsAfter(const Tokens& tokens, const char* word, const bool atTop)
{
    std::vector<std::string> found;
    int depth = 0;
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i)
    {
        depth += tokens[i].is('{') - tokens[i].is('}');
        if (tokens[i].kind == Token::word && tokens[i].text == word && (depth == 0 || !atTop))
        {
            found.push_back(tokens[i + 1].unquoted());
        }
    }
    return found;
}

std::string valueOf(const Tokens& tokens, const char* keyword)
{
    const std::vector<std::string> values = wordsAfter(tokens, keyword, true);
    return values.empty() ? "" : values.back();
}

//- Whether the target of an #includeFunc needs a template that only the Foundation has. Both lines
//  have one for probes, but ESI's takes no `points`.
bool needsFoundationTemplate(const std::string& call)
{
    const fileName path = functionObjectList::findDict(call.substr(0, call.find('(')));
    if (path.empty())
    {
        return true;
    }
    const Tokens entries = tokensOfFile(path);
    const auto isForeign = [&](const std::string& included)
    {
        return findEtcFile(included).empty()
               || (fileName(included).name() == "probes.cfg" && !valueOf(entries, "points").empty()
                   && valueOf(entries, "probeLocations").empty());
    };
    const std::vector<std::string> included = wordsAfter(entries, "#includeEtc", false);
    return std::any_of(included.begin(), included.end(), isForeign);
}

//- For a case whose layout suits both lines: whether anything else in it is the Foundation's alone
bool showsSignsOfFoundation(const Tokens& control)
{
    const std::size_t longestHeader = 1 << 14;
    const Header ofMesh(readText(caseFiles::pathOf("constant/polyMesh/boundary"), longestHeader));
    const std::vector<std::string> calls = wordsAfter(control, "#includeFunc", false);
    return caseFiles::sourceOf("constant/fvOptions") != "constant/fvOptions"
           || (ofMesh.end > 0 && !ofMesh.entries.has("version"))
           || std::any_of(calls.begin(), calls.end(), needsFoundationTemplate);
}

} // namespace

bool hasLayoutForBothLines()
{
    if (!exists("constant/momentumTransport") || !exists("constant/turbulenceProperties"))
    {
        return false;
    }
    const Tokens tokens = tokensOfFile(caseFiles::pathOf("constant/momentumTransport"));
    return tokens.size() == 2
           && fileName(valueOf(tokens, "#include")).name() == "turbulenceProperties";
}

bool recogniseCase(const Launch& launch)
{
    if (launch.launcher == "foamRun" || !launch.solver.empty())
    {
        return true;
    }
    const Tokens control = tokensOfFile(caseFiles::pathOf("system/controlDict"));
    const word name =
        launch.launcher.empty() ? word(valueOf(control, "application")) : launch.launcher;
    const StockSolver* solver = findStockSolver(name);
    if (name == "foamRun" || name == "incompressibleFluid"
        || (!solver && !valueOf(control, "solver").empty()))
    {
        return true;
    }

    // Both lines have a solver of this name, or the case names none, so its files decide
    const bool readsModel = !solver || solver->reads("turbulenceProperties");
    return (readsModel && exists("constant/momentumTransport")
            && !exists("constant/turbulenceProperties"))
           || (exists("constant/physicalProperties") && !exists("constant/transportProperties"))
           || (hasLayoutForBothLines() && showsSignsOfFoundation(control));
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
