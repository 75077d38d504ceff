// SPDX-License-Identifier: GPL-3.0-or-later

#include "OSspecific.H"
#include "ThrowingErrors.H"
#include "Time.H"
#include "TimeFolders.H"
#include "TolerantFiles.H"
#include "caseChecks.H"

namespace Foam
{
namespace collocated
{

namespace
{

bool present(const fileName& path)
{
    return !fileHandler().filePath(path).empty();
}

//- Whether OpenFOAM's parser gets through a field's file, up to the last patch. It is read as a
//  dictionary, since a field is built by all ranks together and so cannot fail on one.
bool parsesToTheEnd(const Time& time, const word& name)
{
    try
    {
        const ThrowingErrors throwing;
        autoPtr<ISstream> file = fileHandler().NewIFstream(startFolder(time) / name);
        IOobject header(name, time.timeName(), time);
        return file->good() && header.readHeader(*file)
               && dictionary(*file).isDict("boundaryField");
    }
    catch (const error&)
    {
        return false;
    }
}

bool isMarked(const Time& time, const word& timeName)
{
    return isFile(folderOfTime(time, timeName) / incompleteMarker);
}

void checkStartFolder(const Time& time, Findings& findings)
{
    word earlier;
    for (const instant& folder : time.times())
    {
        if (folder.name() != time.constant() && folder.value() < time.value()
            && !folder.equal(time.value()) && !isMarked(time, folder.name()))
        {
            earlier = folder.name();
        }
    }

    std::string problem;
    if (isMarked(time, startFolder(time).name()))
    {
        problem = "its writing was cut short.";
    }
    else if (!earlier.empty() && isA<fileOperations::uncollatedFileOperation>(fileHandler()))
    {
        // With an earlier folder, this one was written by a run: perhaps by a solver that leaves
        // no marker
        for (const word name : {"phi", "p", "p_rgh", "U"})
        {
            if (isFile(startFolder(time) / name) ? !parsesToTheEnd(time, name) : name == "U")
            {
                problem = "its " + name + " is missing, cut short or mistyped.";
            }
        }
    }
    if (!problem.empty())
    {
        findings.error((UPstream::parRun() ? "processor*/" : "") + time.timeName(), "")
            << "This time folder is incomplete: " << problem.c_str()
            << " To go on from the one before, set 'startFrom startTime; startTime "
            << (earlier.empty() ? word("0") : earlier) << ";' in system/controlDict.";
    }
}

void checkTurbulenceFile(const fvMesh& mesh, Findings& findings)
{
    const fileName file = "constant/turbulenceProperties";
    const dictionary entries = readConstant(mesh, file.name());
    if (entries.found("simulationType"))
    {
        return;
    }
    if (isFile(mesh.time().globalPath() / fileReadAs(file)))
    {
        checkSpelling(entries, file, "", {"simulationType"}, false, findings);
        findings.error(file, "simulationType") << "The entry is missing. Give laminar, RAS or LES.";
    }
    else
    {
        findings.error(file, "")
            << "The file is missing. For laminar flow it needs just 'simulationType laminar;'.";
    }
}

} // namespace

void checkFiles(const Time& time, Findings& findings)
{
    for (const char* name :
         {"system/fvSchemes", "system/fvSolution", "constant/transportProperties"})
    {
        if (!isFile(time.globalPath() / fileReadAs(name)) && !isFile(time.path() / name)
            && UPstream::master())
        {
            findings.error(name, "")
                << "The file is missing. Copy one from a tutorial and adapt it.";
        }
    }
    IOobject points("points",
                    time.findInstance(polyMesh::meshSubDir, "points", IOobject::READ_IF_PRESENT),
                    polyMesh::meshSubDir, time);
    if (!present(points.objectPath()))
    {
        findings.error("constant/polyMesh", "")
            << "There is no mesh. Run blockMesh or another mesher"
            << (UPstream::parRun() ? ", then decomposePar." : ".");
    }
    checkStartFolder(time, findings);
}

void checkFieldFiles(const RunPlan& plan, const fvMesh& mesh, Findings& findings)
{
    const Time& time = mesh.time();
    if (plan.viscosity == RunPlan::Viscosity::turbulenceModel)
    {
        checkTurbulenceFile(mesh, findings);
    }
    for (const word& name : requiredFields(plan))
    {
        if (!present(startFolder(time) / name))
        {
            findings.error(startFolder(time).name() / name, "")
                << "The field " << name << " is missing. "
                << (isDir(time.globalPath() / "0.orig") ? "Copy 0.orig to 0, or create" : "Create")
                << " the file, with its internalField and boundaryField.";
        }
    }
}

} // namespace collocated
} // namespace Foam
