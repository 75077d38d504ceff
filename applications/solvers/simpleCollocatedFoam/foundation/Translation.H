// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Parser.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- A file as ESI's OpenFOAM reads it
class Translation
{
public:
    //- A file of any case may lack the version in its header, and a mesh may come from the
    //  Foundation's mesher
    Translation(const std::string& path, bool ofFoundationCase);

    bool isNeeded() const
    {
        return header_.end > 0 && (translatesBody() || !header_.entries.has("version"));
    }
    std::string header() const { return header_.translated(); }
    std::string wholeText();

    //- Of a field, after wholeText(); see conditionsToRestore()
    Entry originalConditions;

private:
    bool isField() const;
    bool translatesBody() const;
    std::string meshText() const;

    const std::string path_;
    const std::string name_;
    const bool ofFoundationCase_;
    Header header_;
};

} // namespace foundation
} // namespace collocated
} // namespace Foam
