// SPDX-License-Identifier: GPL-3.0-or-later

#include "IFstream.H"
#include "OSspecific.H"
#include "Time.H"
#include "caseChecks.H"
#include "safeWrite.H"
#include "uncollatedFileOperation.H"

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

//- Whether a field file ends as OpenFOAM's do: in a closing brace, or a comment after one
bool endsProperly(const fileName& path)
{
    std::ifstream file(path, std::ios::binary | std::ios::ate);
    if (!file)
    {
        return true;
    }
    const std::streamoff size = file.tellg();
    std::string tail(std::min<std::streamoff>(size, 1000), ' ');
    file.seekg(size - std::streamoff(tail.size()));
    file.read(&tail[0], std::streamsize(tail.size()));
    std::size_t last = tail.find_last_not_of(" \t\r\n");
    while (last != std::string::npos && tail.compare(tail.rfind('\n', last) + 1, 2, "//") == 0)
    {
        tail.resize(tail.rfind('\n', last) + 1);
        last = tail.find_last_not_of(" \t\r\n");
    }
    return last != std::string::npos && tail[last] == '}';
}

void checkStartFolder(const Time& time, Findings& findings)
{
    word earlier;
    for (const instant& folder : time.times())
    {
        if (folder.name() != time.constant() && folder.value() < time.value()
            && !folder.equal(time.value())
            && !isFile(time.path() / folder.name() / incompleteMarker))
        {
            earlier = folder.name();
        }
    }

    bool whole = !isFile(time.timePath() / incompleteMarker);
    if (!earlier.empty() && isA<fileOperations::uncollatedFileOperation>(fileHandler()))
    {
        // Written by a run, then, and perhaps by a solver that leaves no marker
        whole = whole && isFile(time.timePath() / "U");
        for (const char* name : {"U", "p", "phi"})
        {
            whole = whole && endsProperly(time.timePath() / name);
        }
    }
    if (!whole)
    {
        findings.error((UPstream::parRun() ? "processor*/" : "") + time.timeName(), "")
            << "This time folder is incomplete: its writing was cut short. Delete it, or set "
               "'startFrom startTime; startTime "
            << (earlier.empty() ? word("0") : earlier) << ";' in system/controlDict.";
    }
}

} // namespace

bool checkFiles(const Time& time)
{
    Findings findings;
    for (const char* name :
         {"system/fvSchemes", "system/fvSolution", "constant/transportProperties"})
    {
        if (!isFile(time.globalPath() / name) && !isFile(time.path() / name) && UPstream::master())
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
    return findings.report();
}

void checkFieldFiles(const fvMesh& mesh, Findings& findings)
{
    const Time& time = mesh.time();
    wordList fields{"U"};
    if (!flowIsFrozen(mesh))
    {
        fields.append("p");
        if (readConstant(mesh, "turbulenceProperties").empty())
        {
            findings.error("constant/turbulenceProperties", "")
                << "The file is missing. For laminar flow it needs just 'simulationType laminar;'.";
        }
    }
    fields.append(declaredScalars(mesh));

    for (const word& name : fields)
    {
        if (!present(time.timePath() / name))
        {
            findings.error(time.timeName() / name, "")
                << "The field " << name << " is missing. "
                << (isDir(time.globalPath() / "0.orig") ? "Copy 0.orig to 0, or create" : "Create")
                << " the file, with its internalField and boundaryField.";
        }
    }
}

} // namespace collocated
} // namespace Foam
