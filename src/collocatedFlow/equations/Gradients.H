// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FaceMesh.H"

#include <map>

namespace Foam
{
namespace collocated
{

//- The gradients of one field by the entries of gradSchemes, each found once for an assembly
template<class Type>
class Gradients
{
public:
    using VolField = GeometricField<Type, fvPatchField, volMesh>;
    using Values = Field<typename outerProduct<vector, Type>::type>;

    //- `slots` holds the field in cells and ghosts
    Gradients(const FaceMesh& faces, const VolField& field, const Field<Type>& slots)
        : faces_(faces), field_(field), slots_(slots)
    {
    }

    //- The field has changed
    void expire();

    //- In cells and coupled ghosts
    const Values& by(const word& schemeName);

    //- By the field's own entry
    const Values& usual();

private:
    struct Cached
    {
        Values values;
        bool current = false;
    };

    const FaceMesh& faces_;
    const VolField& field_;
    const Field<Type>& slots_;

    //- By the text of the scheme, as several entries may have the same
    std::map<std::string, Cached> cache_;
};

} // namespace collocated
} // namespace Foam
