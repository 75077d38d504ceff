// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// Limits far above what any case needs. Beyond them OpenFOAM's parser would run out of stack,
// memory or time.

#include "IFstream.H"

#include <string>

namespace Foam
{
namespace collocated
{

//- What passes a limit in the text of a file, and the remedy; empty if nothing does.
//  The text may be just the start of a file that holds at most `bytes`.
std::string findExcess(const std::string& text, double bytes);

//- A file that is being read. It refuses to open if too many others have led to it.
class OpenFile : public IFstream
{
public:
    explicit OpenFile(const fileName& path);
    OpenFile(const OpenFile&) = delete;
    ~OpenFile() override;

    //- The one that was opened last, or nullptr
    static const OpenFile* innermost();
};

} // namespace collocated
} // namespace Foam
