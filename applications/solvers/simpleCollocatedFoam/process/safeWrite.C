// SPDX-License-Identifier: GPL-3.0-or-later

#include "safeWrite.H"

#include "FullPrecision.H"
#include "OSspecific.H"
#include "ThrowingErrors.H"
#include "uncollatedFileOperation.H"

#include <fstream>
#include <memory>

namespace Foam
{
namespace collocated
{

namespace
{

bool canWrite(const fileName& path, const std::size_t padding)
{
    std::ofstream file(path);
    file << "This time folder was not written to the end. Restart from an earlier one.\n"
         << std::string(padding, '\n');
    file.close();
    return !file.fail();
}

} // namespace

void writeSafely(const Time& time, const std::function<bool()>& write)
{
    // Collated output has no folder of its own on each rank
    const bool marked = isA<fileOperations::uncollatedFileOperation>(fileHandler());
    const fileName marker = time.timePath() / incompleteMarker;

    // Even a binary file holds a uniform value as text, and a restart needs all of its digits
    const std::unique_ptr<FullPrecision> precision(
        time.writeFormat() == IOstream::BINARY ? new FullPrecision : nullptr);

    std::string cause;
    bool written = false;
    try
    {
        const ThrowingErrors throwing;
        written = !marked || (mkDir(time.timePath()) && canWrite(marker, 0));
        // No rank starts until every folder is marked
        written = returnReduce(written, andOp<bool>()) && write();
    }
    catch (const error& failure)
    {
        written = false;
        cause = "\n" + failure.message();
    }

    // OpenFOAM does not check the last block of a file, so see that there is still room
    const std::size_t twoBlocks = 8192;
    if (!written || (marked && !canWrite(marker, twoBlocks)))
    {
        FatalErrorInFunction
            << "Cannot write " << time.timePath()
            << ": the disk may be full, or the folder read-only."
            << "\nThat folder is incomplete. Make room, and restart from the one before."
            << cause.c_str() << exit(FatalError);
    }
    returnReduce(true, andOp<bool>());
    if (marked)
    {
        rm(marker);
    }
}

} // namespace collocated
} // namespace Foam
