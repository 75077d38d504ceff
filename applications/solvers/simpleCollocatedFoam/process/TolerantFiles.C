// SPDX-License-Identifier: GPL-3.0-or-later

#include "TolerantFiles.H"

#include "IFstream.H"
#include "OSspecific.H"
#include "StringStream.H"
#include "ThrowingErrors.H"
#include "inputLimits.H"
#include "tableRows.H"
#include "textFaults.H"

#include <regex>

namespace Foam
{
namespace collocated
{

namespace
{

//- By the start of a file. A binary field that is uniform holds none.
bool holdsRawBytes(const std::string& start)
{
    const std::string header = start.substr(0, start.find('}'));
    if (header.find(" binary;") == std::string::npos)
    {
        return false;
    }
    static const std::regex ofBareList(
        R"(\bclass\s+(label|scalar|vector|tensor|symmTensor|sphericalTensor)(Average)?(Field|List)\b)");
    return start.find("nonuniform") != std::string::npos || std::regex_search(header, ofBareList);
}

struct FileText
{
    std::string text;

    //- False for a mesh or a binary field, of which it is only the start
    bool whole;
};

FileText readText(const fileName& path)
{
    const bool ofMesh = path.find("/polyMesh/") != std::string::npos;
    IFstream file(path);
    std::string text;
    std::vector<char> block(1 << 16);
    while (file.stdStream().read(block.data(), std::streamsize(block.size())).gcount() > 0)
    {
        text.append(block.data(), file.stdStream().gcount());
        if (text.size() <= block.size() && (ofMesh || holdsRawBytes(text)))
        {
            return {std::move(text), false};
        }
    }
    return {std::move(text), true};
}

void refuseExcess(const fileName& path, const FileText& file)
{
    const double bestCompression = 1100;
    const double bytes = file.whole            ? double(file.text.size())
                         : isFile(path, false) ? double(fileSize(path))
                                               : bestCompression * double(fileSize(path + ".gz"));
    const std::string excess = findExcess(file.text, bytes);
    if (!excess.empty())
    {
        FatalErrorInFunction << path << " has " << excess.c_str() << exit(FatalError);
    }
}

//- The parser takes typographic quotes for part of a keyword, and 'uniform 0,5' for 'uniform 0'
bool hasMisreadEntry(const dictionary& entries)
{
    for (const entry& each : entries)
    {
        const bool misread =
            each.isDict() ? hasMisreadEntry(each.dict())
                          : each.stream().size() > 2 && each.stream()[0] == word("uniform")
                                && each.stream()[1].isNumber() && each.stream()[2] == token::COMMA;
        if (misread || startsWithTypographicQuote(each.keyword()))
        {
            return true;
        }
    }
    return false;
}

bool isSilentlyMisread(const fileName& path)
{
    // What the file includes is looked at when it is opened
    const int disabled = entry::disableFunctionEntries;
    entry::disableFunctionEntries = 1;
    bool misread = false;
    try
    {
        const ThrowingErrors throwing;
        IFstream file(path);
        misread = hasMisreadEntry(dictionary(file));
    }
    catch (const error&)
    {
        // It is no dictionary, or its reader will stop at the same place
    }
    entry::disableFunctionEntries = disabled;
    return misread;
}

void explain(const fileName& path, const TextFault& fault)
{
    if (fault.line == 0)
    {
        return;
    }
    if (fault.unreadable || isSilentlyMisread(path))
    {
        FatalErrorInFunction << path << ", line " << fault.line << ", has " << fault.advice.c_str()
                             << exit(FatalError);
    }
    // The text only suggests a slip. If it matters, the parser stops at it, below this hint.
    // It is one line, since mpirun may weave the two messages together.
    Sout << "--> Warning in " << path.c_str() << ", line " << fault.line << ": it seems to have "
         << fault.advice.c_str() << endl;
}

} // namespace

autoPtr<ISstream> TolerantFiles::NewIFstream(const fileName& path) const
{
    check(path);
    const auto table = tables_.find(path);
    autoPtr<ISstream> stream(table == tables_.end() ? static_cast<ISstream*>(new OpenFile(path))
                                                    : new IStringStream(table->second));
    stream->name() = table == tables_.end() ? stream->name() : path;
    if (stream->good() && stream->stdStream().peek() == 0xEF)
    {
        stream->stdStream().ignore(3);
    }
    return stream;
}

bool TolerantFiles::writeObject(const regIOobject& object, COLLOCATED_WRITE_PARAMETERS,
                                const bool valid) const
{
    const bool written =
        uncollatedFileOperation::writeObject(object, COLLOCATED_WRITE_ARGUMENTS, valid);
    unwritten_ = written ? unwritten_ : object.objectPath();
    return written;
}

void TolerantFiles::check(const fileName& path) const
{
    // A file is opened once for its header and again for its contents
    const double modified = Foam::highResLastModified(path);
    const auto known = checked_.find(path);
    if (known == checked_.end() || known->second != modified)
    {
        const FileText file = readText(path);
        refuseExcess(path, file);
        // A file with an extension may be a table, with its own syntax
        if (file.whole && !path.hasExt())
        {
            explain(path, findTextFault(file.text));
        }
        tables_.erase(path);
        if (file.whole && path.hasExt())
        {
            explain(path, findBadRow(file.text));
            const std::string table = withoutBlankRows(file.text);
            if (table != file.text)
            {
                tables_[path] = table;
            }
        }
        checked_[path] = modified;
    }
}

fileName lastUnwrittenFile()
{
    const auto* files = dynamic_cast<const TolerantFiles*>(&fileHandler());
    return files ? files->unwritten() : fileName();
}

fileName fileReadAs(const fileName& name)
{
    const auto* files = dynamic_cast<const TolerantFiles*>(&fileHandler());
    return files ? files->sourceOf(name) : name;
}

} // namespace collocated
} // namespace Foam
