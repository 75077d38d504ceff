// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "fvMesh.H"

#include <memory>
#include <vector>

namespace Foam
{
namespace collocated
{

inline bool isOldTimeLevel(const word& field)
{
    return field.ends_with("_0");
}

//- A copy of every field that the run writes, without its old time levels, to go back to
class FieldSnapshot
{
public:
    //- Covers the fields that exist now, but for those `leftOut`, and copies them
    explicit FieldSnapshot(const fvMesh& mesh, const wordList& leftOut = {});
    ~FieldSnapshot();

    void save();
    void restore() const;

private:
    struct Copy;
    template<class FieldType>
    struct CopyOf;

    template<class FieldType>
    void cover(const fvMesh& mesh, const wordList& leftOut);

    std::vector<std::unique_ptr<Copy>> copies_;
};

} // namespace collocated
} // namespace Foam
