// SPDX-License-Identifier: GPL-3.0-or-later

#include "Findings.H"

#include "HashSet.H"
#include "Pstream.H"
#include "PstreamReduceOps.H"
#include "ThrowingErrors.H"
#include "TolerantFiles.H"
#include "stringList.H"
#include "stringOps.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- Puts OpenFOAM's lists of one name a line on one line
std::string compacted(const std::string& message)
{
    std::string text;
    for (const char c : message)
    {
        if (!std::isspace(static_cast<unsigned char>(c)))
        {
            text += c;
        }
        else if (!text.empty() && text.back() != ' ')
        {
            text += ' ';
        }
    }
    return stringOps::trim(text);
}

} // namespace

Ostream& Findings::add(const char* kind, const fileName& file, const std::string& entry)
{
    findings_.emplace_back();
    return findings_.back() << "--> " << kind << " in " << fileReadAs(file).c_str()
                            << (entry.empty() ? "" : ", entry ") << entry.c_str() << ":\n    ";
}

Ostream& Findings::error(const fileName& file, const std::string& entry)
{
    ++nErrors_;
    return add("Error", file, entry);
}

Ostream& Findings::warning(const fileName& file, const std::string& entry)
{
    return add("Warning", file, entry);
}

bool Findings::attempt(const fileName& file, const std::string& entry, const std::string& remedy,
                       const std::function<void()>& use)
{
    try
    {
        const ThrowingErrors throwing;
        use();
        return true;
    }
    catch (const Foam::error& failure)
    {
        error(file, entry) << compacted(failure.message()).c_str()
                           << (remedy.empty() ? "" : "\n    ") << remedy.c_str();
        return false;
    }
}

label Findings::nErrors() const
{
    return returnReduce(nErrors_, sumOp<label>());
}

bool Findings::report(const bool underWay)
{
    List<stringList> ofRank(UPstream::nProcs());
    for (const OStringStream& finding : findings_)
    {
        ofRank[UPstream::myProcNo()].append(finding.str());
    }
    findings_.clear();
    Pstream::gatherList(ofRank);

    HashSet<string, string::hash> said;
    for (const stringList& texts : ofRank)
    {
        for (const string& text : texts)
        {
            if (said.insert(text))
            {
                Info << nl << text.c_str() << endl;
            }
        }
    }
    if (anyError())
    {
        Info << nl << "The case cannot run as it is." << (underWay ? "" : " Nothing was written.")
             << nl << endl;
        return false;
    }
    return true;
}

} // namespace collocated
} // namespace Foam
