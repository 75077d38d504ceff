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
    //- With `valuesAndConditions`, a boundary condition also gets back any state of its own, such
    //  as the time at which it was last updated
    enum class Contents
    {
        values,
        valuesAndConditions
    };

    //- Covers the fields that exist now, but for those `leftOut`, and copies them
    explicit FieldSnapshot(const fvMesh& mesh, const wordList& leftOut = {},
                           Contents contents = Contents::values);
    ~FieldSnapshot();

    void save();
    void restore() const;

private:
    struct Copy;
    template<class FieldType>
    struct CopyOf;

    template<class FieldType>
    void cover(const fvMesh& mesh, const wordList& leftOut);

    const Contents contents_;
    std::vector<std::unique_ptr<Copy>> copies_;
};

//- For a time step that is repeated under another time index. A field that has stored its old
//  levels at the `former` index must not store them again.
void moveFieldsToPresentIndex(const fvMesh& mesh, label former);

} // namespace collocated
} // namespace Foam
