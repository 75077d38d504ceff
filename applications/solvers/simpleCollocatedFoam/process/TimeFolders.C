// SPDX-License-Identifier: GPL-3.0-or-later

#include "TimeFolders.H"

#include "FullPrecision.H"
#include "OSspecific.H"
#include "ThrowingErrors.H"
#include "TolerantFiles.H"
#include "uncollatedFileOperation.H"
#include "wholeFiles.H"

#include <algorithm>
#include <fstream>
#include <memory>

namespace Foam
{
namespace collocated
{

namespace
{

bool markAsIncomplete(const fileName& folder)
{
    std::ofstream file(folder / incompleteMarker);
    file << "This time folder was not written to the end. Restart from an earlier one.\n";
    file.close();
    return !file.fail();
}

label nRanksInCharge(const fileName& folder)
{
    List<fileName> ofRank(UPstream::nProcs());
    ofRank[UPstream::myProcNo()] = folder;
    Pstream::gatherList(ofRank);
    Pstream::scatterList(ofRank);
    return ofRank.find(folder) == UPstream::myProcNo()
               ? label(std::count(ofRank.begin(), ofRank.end(), folder))
               : 0;
}

void waitForAllRanks()
{
    returnReduce(true, andOp<bool>());
}

} // namespace

fileName folderOfTime(const Time& time, const word& timeName)
{
    return fileHandler().objectPath(IOobject(incompleteMarker, timeName, time), word::null).path();
}

void TimeFolders::addStamps(const fileName& folder, Stamps& stamps)
{
    for (const fileName& file : readDir(folder, fileName::FILE, false))
    {
        stamps[folder / file] = {fileSize(folder / file), highResLastModified(folder / file)};
    }
    for (const fileName& inner : readDir(folder, fileName::DIRECTORY))
    {
        addStamps(folder / inner, stamps);
    }
}

void TimeFolders::refuse(const std::string& cause) const
{
    markAsIncomplete(folder_);
    FatalErrorInFunction << "Cannot write " << folder_
                         << ": the disk may be full, or the folder read-only."
                         << "\nThat folder is incomplete. Make room, and restart from the one "
                            "before.\n"
                         << cause.c_str() << exit(FatalError);
}

void TimeFolders::checkChangedFiles()
{
    // The master, or a thread of it, may be writing for the other ranks
    fileHandler().flush();
    waitForAllRanks();
    if (lastUnwrittenFile().find(folder_ + '/') == 0)
    {
        refuse("Its file " + lastUnwrittenFile().name() + " is missing.");
    }
    Stamps stamps;
    if (nRanks_ > 0)
    {
        addStamps(folder_, stamps);
    }
    for (const auto& file : stamps)
    {
        if (stamps_[file.first] != file.second && !isWrittenWhole(file.first, nRanks_))
        {
            refuse("Its file " + file.first.name() + " is cut short.");
        }
    }
    stamps_ = stamps;
    waitForAllRanks();
}

void TimeFolders::write(const bool sound, const std::function<bool()>& writeFiles)
{
    folder_ = folderOfTime(time_, time_.timeName());
    nRanks_ = nRanksInCharge(folder_);
    stamps_.clear();

    // Even a binary file holds a uniform value as text, and a restart needs all of its digits
    const std::unique_ptr<FullPrecision> precision(
        time_.writeFormat() == IOstream::BINARY ? new FullPrecision : nullptr);

    bool written = false;
    std::string cause;
    try
    {
        // The other handlers write in destructors and in threads, where nothing could be caught
        const std::unique_ptr<ThrowingErrors> throwing(
            isA<fileOperations::uncollatedFileOperation>(fileHandler()) ? new ThrowingErrors
                                                                        : nullptr);
        const bool marked = nRanks_ == 0 || (mkDir(folder_) && markAsIncomplete(folder_));
        addStamps(folder_, stamps_);

        // No rank starts until every folder is marked
        written = returnReduce(marked, andOp<bool>()) && writeFiles();
    }
    catch (const error& failure)
    {
        cause = failure.message();
    }
    if (!written)
    {
        refuse(cause);
    }
    checkChangedFiles();
    if (nRanks_ > 0)
    {
        rm(folder_ / incompleteMarker);
    }
    if (written_.empty() || written_.back() != time_.timeName())
    {
        written_.push_back(time_.timeName());
    }
    lastSound_ = sound ? time_.timeName() : lastSound_;
}

void TimeFolders::checkLaterFiles()
{
    if (!folder_.empty())
    {
        checkChangedFiles();
        folder_.clear();
    }
}

void TimeFolders::purge(const label nKept)
{
    for (auto folder = written_.begin(); nKept > 0 && written_.end() - folder > nKept;)
    {
        if (*folder == lastSound_ || *folder == spared_)
        {
            ++folder;
            continue;
        }
        fileHandler().rmDir(fileHandler().filePath(time_.path() / *folder));
        folder = written_.erase(folder);
    }
}

} // namespace collocated
} // namespace Foam
