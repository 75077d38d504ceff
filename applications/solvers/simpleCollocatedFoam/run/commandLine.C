// SPDX-License-Identifier: GPL-3.0-or-later

#include "commandLine.H"

#include "algorithmSettings.H"
#include "foundation.H"
#include "postProcessing.H"
#include "process.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Everything that must precede the parsing
int& declareOptions(int& argc, char** argv)
{
    prepareProcess();
    argList::addNote(
        "Incompressible flow and scalar transport on a collocated mesh, by pressure correction.");
    argList::addBoolOption("coupled", "Correct U and p together, as 'coupled yes;' in SIMPLE does");
    argList::addBoolOption("dry-run", "Check the case, and write nothing");
    addPostProcessOptions(argc, argv);
    return argc;
}

} // namespace

CommandLine::CommandLine(int& argc, char**& argv) : args(declareOptions(argc, argv), argv)
{
    if (!args.checkRootCase())
    {
        FatalError.exit();
    }
    if (!launchedAs().empty())
    {
        Info << "This is simpleCollocatedFoam, which a launcher has started in place of "
             << launchedAs() << '.' << nl << endl;
    }
    allowFloatingPointErrors();
    foundation::installFileHandler();
}

} // namespace collocated
} // namespace Foam
