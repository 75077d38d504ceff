// SPDX-License-Identifier: GPL-3.0-or-later

#include "foundation.H"

#include "OFstream.H"
#include "StringStream.H"
#include "Time.H"
#include "TolerantFiles.H"
#include "Translation.H"
#include "caseFiles.H"
#include "cellZones.H"
#include "fieldFiles.H"
#include "openFoamVersions.H"
#include "sources.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

void reportingRefusals(const std::function<void()>& work)
{
    try
    {
        work();
    }
    catch (const Refusal& refusal)
    {
        FatalErrorInFunction << "Error in " << refusal.what() << exit(FatalError);
    }
}

std::vector<std::string> groupsOfPatch(const polyMesh& mesh, const std::string& name)
{
    const wordList& groups = mesh.boundaryMesh()[word(name)].inGroups();
    return {groups.begin(), groups.end()};
}

void addGroupOfAllPatches(polyMesh& mesh)
{
    DynamicList<label> members;
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        if (patch.type() != "empty")
        {
            members.append(patch.index());
        }
    }
    const_cast<polyBoundaryMesh&>(mesh.boundaryMesh()).setGroup(allPatches, members);
}

class TranslatingFiles : public TolerantFiles
{
public:
    fileName sourceOf(const fileName& name) const override
    {
        return ofFoundationCase_ ? fileName(caseFiles::sourceOf(name)) : name;
    }

    using TolerantFiles::filePath;
    fileName filePath(const bool checkGlobal, const IOobject& object, const word& type,
                      const bool search) const override
    {
        const fileName name = object.instance() / object.local() / object.name();
        const fileName source = sourceOf(name);
        return source == name ? TolerantFiles::filePath(checkGlobal, object, type, search)
                              : object.time().globalPath() / source;
    }

    // A file that is only listed must not be refused
    bool readHeader(IOobject& object, const fileName& path, const word& type) const override
    {
        const Translation translation(path, ofFoundationCase_);
        if (!translation.isNeeded())
        {
            return TolerantFiles::readHeader(object, path, type);
        }
        IStringStream header(translation.header() + '\n');
        return object.readHeader(header);
    }

    autoPtr<ISstream> NewIFstream(const fileName& path) const override
    {
        autoPtr<ISstream> stream = TolerantFiles::NewIFstream(path);
        Translation translation(path, ofFoundationCase_);
        if (translation.isNeeded())
        {
            reportingRefusals([&]() { stream.reset(new IStringStream(translation.wholeText())); });
            stream->name() = path;
            if (!translation.originalConditions.entries.empty())
            {
                originalConditions_[path.name()] = std::move(translation.originalConditions);
            }
        }
        return stream;
    }

    bool writeObject(const regIOobject& object, COLLOCATED_WRITE_PARAMETERS,
                     const bool valid) const override
    {
        // An old time level has the conditions of its field
        word name = object.name();
        while (name.removeEnd("_0"))
        {
        }
        const auto original = originalConditions_.find(name);
        const auto* mesh = dynamic_cast<const polyMesh*>(&object.db());
        if (original == originalConditions_.end() || !mesh || !valid)
        {
            return TolerantFiles::writeObject(object, COLLOCATED_WRITE_ARGUMENTS, valid);
        }

        const IOstreamOption options{COLLOCATED_WRITE_ARGUMENTS};
        OStringStream buffer(options.format());
        if (!object.writeHeader(buffer) || !object.writeData(buffer))
        {
            return false;
        }
        const std::string text = buffer.str();
        Entry field = parseText(text, Entry());
        field.remove("FoamFile");
        mkDir(object.path());
        OFstream file(object.objectPath(), COLLOCATED_WRITE_ARGUMENTS);
        reportingRefusals(
            [&]()
            {
                restoreConditions(field, original->second,
                                  [&](const std::string& patch)
                                  { return groupsOfPatch(*mesh, patch); });
                file.stdStream() << text.substr(0, Header(text).end) << '\n'
                                 << print(field, Layout::indented,
                                          options.format() == IOstream::BINARY);
            });
        IOobject::writeEndDivider(file);
        return file.stdStream().good();
    }

private:
    const bool ofFoundationCase_ = caseFiles::areFoundations();

    //- The boundary conditions as the user wrote them, by the name of their field
    mutable std::map<std::string, Entry> originalConditions_;
};

} // namespace

RunPlan::Line lineOfCase()
{
    return caseFiles::areFoundations() ? RunPlan::Line::foundation : RunPlan::Line::esi;
}

void installFileHandler(const Launch& launch)
{
    reportingRefusals([&]() { caseFiles::open(launch); });
    const bool uncollated =
        fileHandler().type() == fileOperations::uncollatedFileOperation::typeName;
    if (uncollated)
    {
        collocated::installFileHandler(autoPtr<fileOperation>(new TranslatingFiles));
    }
    if (caseFiles::areFoundations() && !uncollated)
    {
        FatalErrorInFunction << "A case of OpenFOAM Foundation is read only with the file handler "
                                "uncollated, and not "
                             << fileHandler().type()
                             << ". Remove -fileHandler, or unset FOAM_FILEHANDLER."
                             << exit(FatalError);
    }
    if (caseFiles::areFoundations())
    {
        Info << "This is a case of OpenFOAM Foundation. Its files are translated in memory." << nl
             << endl;
    }
}

void completeMesh(polyMesh& mesh)
{
    if (caseFiles::areFoundations())
    {
        reportingRefusals([&]() { addSelectedZones(mesh); });
        addGroupOfAllPatches(mesh);
    }
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
