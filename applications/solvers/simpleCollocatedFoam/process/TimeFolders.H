// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Time.H"

#include <deque>
#include <functional>
#include <map>

namespace Foam
{
namespace collocated
{

//- The file that marks a time folder while it is being written
const char* const incompleteMarker = "INCOMPLETE";

//- Where the file handler keeps this rank's fields of that time
fileName folderOfTime(const Time& time, const word& timeName);

//- Writes time folders, checks every file in them, and only then removes older ones. A folder that
//  cannot be written ends the run with an error, and stays marked. All is collective.
class TimeFolders
{
public:
    explicit TimeFolders(const Time& time) : time_(time) {}

    //- Calls `writeFiles` with the folder of the present time marked. The fields are `sound` unless
    //  one of them is growing fast.
    void write(bool sound, const std::function<bool()>& writeFiles);

    //- Checks what has come into the folder since write(), as the function objects run after it
    void checkLaterFiles();

    //- Removes all but the last folders that this run has written. Zero keeps them all. The last
    //  sound one stays too.
    void purge(label nKept);

    //- Keeps the folder that is now the last sound one for good, unless one is kept so already
    void spareLastSound() { spared_ = spared_.empty() ? lastSound_ : spared_; }

private:
    //- The size and the date of each file
    using Stamps = std::map<fileName, std::pair<off_t, double>>;

    static void addStamps(const fileName& folder, Stamps& stamps);
    void checkChangedFiles();
    void refuse(const std::string& cause) const;

    const Time& time_;

    //- The folder that is being written, if any, and its files when they were last checked
    fileName folder_;
    Stamps stamps_;

    //- How many ranks share that folder, for the first of them; zero for the others
    label nRanks_ = 0;

    std::deque<word> written_;
    word lastSound_;
    word spared_;
};

} // namespace collocated
} // namespace Foam
