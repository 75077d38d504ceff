// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "FunctionEntry.H"
#include "fvMesh.H"

#include <map>
#include <set>

namespace Foam
{
namespace collocated
{

//- The fields that function objects make, such as the wall shear stress, as the inputs of results.
//  It brings them up to date where it can, and tells which are not.
class DerivedFields
{
public:
    //- The fields that exist now are the solver's own
    explicit DerivedFields(const fvMesh& mesh);

    //- Runs the objects whose fields those `users` need, if they are functions of the present flow
    //  alone. Collective.
    void update(const std::vector<FunctionEntry>& users);

    //- An input that does not belong to the present flow; empty if there is none. A `quantity` such
    //  as max(T) depends on the field that it names, and on any weight.
    word staleInput(const FunctionEntry& user, const word& quantity = word::null) const;

private:
    using Names = std::set<word>;

    Names inputsOf(const FunctionEntry& function,
                   const wordList& keys = {"field", "fields", "weightField", "weightFields"}) const;
    bool isCurrent(const word& field) const;
    void execute(const FunctionEntry& maker);
    void beginStep();

    const fvMesh& mesh_;

    //- The solver's own fields, and those that are only read
    Names alwaysCurrent_;

    //- The fields that each object has been seen to make
    std::map<word, Names> outputs_;
    Names madeFromStale_;

    //- The registry's event numbers at the first update of this step, and of the one before
    label timeIndex_ = -1;
    label eventOfStep_ = 0;
    label eventOfStepBefore_ = 0;
};

} // namespace collocated
} // namespace Foam
