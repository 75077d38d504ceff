// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "StringStream.H"
#include "fileName.H"

#include <deque>
#include <functional>

namespace Foam
{
namespace collocated
{

//- What is wrong with a case, collected so that it can all be said at once
class Findings
{
public:
    //- Each gives a stream for the problem and its remedy. Any rank may add one.
    Ostream& error(const fileName& file, const std::string& entry);
    Ostream& warning(const fileName& file, const std::string& entry);

    //- Runs `use`, and keeps any fatal error of OpenFOAM's as a finding. False if there was one.
    bool attempt(const fileName& file, const std::string& entry, const std::string& remedy,
                 const std::function<void()>& use);

    //- The number of errors that all the ranks together have found. Collective.
    label nErrors() const;
    bool anyError() const { return nErrors() > 0; }

    //- Prints the findings of all ranks, each once, and forgets them. False if one was an error.
    bool report(bool underWay = false);

private:
    Ostream& add(const char* kind, const fileName& file, const std::string& entry);

    std::deque<OStringStream> findings_;
    label nErrors_ = 0;
};

} // namespace collocated
} // namespace Foam
