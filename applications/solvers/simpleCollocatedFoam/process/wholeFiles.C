// SPDX-License-Identifier: GPL-3.0-or-later

#include "wholeFiles.H"

#include "IFstream.H"
#include "ThrowingErrors.H"
#include "dictionary.H"

#include <vector>

namespace Foam
{
namespace collocated
{

namespace
{

//- Enough for the banner and the header of a file
const std::streamsize headerBytes = 2048;

std::string nextBytes(std::istream& file, const std::streamsize count)
{
    std::vector<char> bytes(count);
    file.read(bytes.data(), count);
    return {bytes.data(), std::size_t(file.gcount())};
}

bool endsWithDivider(const fileName& path)
{
    const std::string divider = "**** //\n";
    IFstream file(path);
    if (file.compression() == IOstream::UNCOMPRESSED)
    {
        file.stdStream().seekg(-std::streamoff(divider.size()), std::ios::end);
    }
    std::string end;
    while (file.stdStream())
    {
        end += nextBytes(file.stdStream(), 1 << 16);
        end.erase(0, end.size() - std::min(end.size(), divider.size()));
    }
    return end == divider;
}

//- Those that are whole, in a collated file
label countBlocks(const fileName& path)
{
    label count = 0;
    const auto readAll = [&]()
    {
        IFstream file(path);
        const word keyword(file);
        const dictionary header(file);
        file.format(IOstream::BINARY);
        for (token size(file); size.isLabel(); size = token(file))
        {
            file.putBack(size);
            const List<char> block(file);
            ++count;
        }
    };
    succeedsOnThisRank(readAll);
    return count;
}

} // namespace

bool isWrittenWhole(const fileName& path, const label nRanks)
{
    const fileName name = path.hasExt("gz") ? path.lessExt() : path;
    IFstream file(name);
    const std::string start = nextBytes(file.stdStream(), headerBytes);
    if (start.find("decomposedBlockData;") != std::string::npos)
    {
        return countBlocks(name) == nRanks;
    }
    const bool hasHeader = start.find("/*---") == 0 || start.find("FoamFile") == 0;
    return hasHeader ? endsWithDivider(name) : !start.empty();
}

} // namespace collocated
} // namespace Foam
