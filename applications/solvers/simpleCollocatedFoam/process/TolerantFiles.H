// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "openFoamVersions.H"
#include "uncollatedFileOperation.H"

#include <map>

namespace Foam
{
namespace collocated
{

//- A file handler that reads past a UTF-8 byte-order mark and the blank rows of a table, explains
//  any TextFault in a file that it opens, and keeps to the limits on input
class TolerantFiles : public fileOperations::uncollatedFileOperation
{
public:
    TolerantFiles() : fileOperations::uncollatedFileOperation(false) {}

    autoPtr<ISstream> NewIFstream(const fileName& path) const override;

    bool writeObject(const regIOobject& object, COLLOCATED_WRITE_PARAMETERS,
                     bool valid) const override;

    //- See lastUnwrittenFile()
    const fileName& unwritten() const { return unwritten_; }

    //- See fileReadAs()
    virtual fileName sourceOf(const fileName& name) const { return name; }

private:
    void check(const fileName& path) const;

    mutable fileName unwritten_;
    mutable std::map<std::string, double> checked_;

    //- The texts to read in place of the tables that have blank rows
    mutable std::map<std::string, std::string> tables_;
};

//- The file that is read under this name, both relative to the case. It may be another one.
fileName fileReadAs(const fileName& name);

//- The last file that could not be written, if any. A function object does not report that. The
//  other file handlers end the run by themselves.
fileName lastUnwrittenFile();

} // namespace collocated
} // namespace Foam
