// SPDX-License-Identifier: GPL-3.0-or-later

#include "tolerantReading.H"

#include "IFstream.H"
#include "OSspecific.H"
#include "openFoamVersions.H"
#include "textFaults.H"
#include "uncollatedFileOperation.H"

#include <map>

namespace Foam
{
namespace collocated
{

namespace
{

//- The text of a file that a person may have edited; of a binary field, nothing
std::string editableText(const fileName& path)
{
    if (path.hasExt() || path.find("/polyMesh/") != std::string::npos)
    {
        return "";
    }
    IFstream file(path);
    std::string text;
    std::vector<char> block(1 << 16);
    while (file.stdStream().read(block.data(), std::streamsize(block.size())).gcount() > 0)
    {
        text.append(block.data(), file.stdStream().gcount());
        const std::size_t binary =
            text.size() <= block.size() ? text.find(" binary;") : std::string::npos;
        if (binary != std::string::npos && binary < text.find('}')
            && text.find("nonuniform") != std::string::npos)
        {
            return "";
        }
    }
    return text;
}

class TolerantFiles : public fileOperations::uncollatedFileOperation
{
public:
    TolerantFiles() : fileOperations::uncollatedFileOperation(false) {}

    autoPtr<ISstream> NewIFstream(const fileName& path) const override
    {
        check(path);
        autoPtr<ISstream> stream = uncollatedFileOperation::NewIFstream(path);
        if (stream->good() && stream->stdStream().peek() == 0xEF)
        {
            stream->stdStream().ignore(3);
        }
        return stream;
    }

private:
    void check(const fileName& path) const
    {
        // A file is opened once for its header and again for its contents
        const double modified = Foam::highResLastModified(path);
        if (!checked_.insert({path, modified}).second && checked_[path] == modified)
        {
            return;
        }
        checked_[path] = modified;

        const TextFault fault = findTextFault(editableText(path));
        if (fault.line > 0)
        {
            checked_.erase(path);
            FatalErrorInFunction << path << ", line " << fault.line << ", has "
                                 << fault.advice.c_str() << exit(FatalError);
        }
    }

    mutable std::map<std::string, double> checked_;
};

} // namespace

void readFilesTolerantly()
{
    if (fileHandler().type() == fileOperations::uncollatedFileOperation::typeName)
    {
        installFileHandler(autoPtr<fileOperation>(new TolerantFiles));
    }
}

} // namespace collocated
} // namespace Foam
