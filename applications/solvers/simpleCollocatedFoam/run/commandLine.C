// SPDX-License-Identifier: GPL-3.0-or-later

#include "commandLine.H"

#include "OSspecific.H"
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
    argList::addBoolOption("dry-run", "Check the case, print its plan, and write nothing");
    argList::addOption("solver", "name", "Read the case as foamRun does with this solver");
    addPostProcessOptions(argc, argv);
    return argc;
}

} // namespace

CommandLine::CommandLine(int& argc, char**& argv)
    : args(declareOptions(argc, argv), argv), launch{word(getEnv("COLLOCATED_LAUNCHED_AS")),
                                                     args.found("solver") ? word(args["solver"])
                                                                          : word::null,
                                                     args.found("coupled")}
{
    if (!args.checkRootCase())
    {
        FatalError.exit();
    }
    if (!launch.launcher.empty())
    {
        Info << "This is simpleCollocatedFoam, which a launcher has started in place of "
             << launch.launcher << '.' << nl << endl;
    }
    allowFloatingPointErrors();
    foundation::installFileHandler(launch);
}

} // namespace collocated
} // namespace Foam
