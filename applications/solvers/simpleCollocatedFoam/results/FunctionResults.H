// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "DerivedFields.H"

#include <map>
#include <memory>
#include <vector>

namespace Foam
{
namespace collocated
{

//- One number that a function object has published
struct Published
{
    word object;

    //- The name under which the function object publishes the number
    word quantity;

    //- `_x` and so on, for a part of a vector or a tensor
    word component;

    scalar value;

    //- Why it may not belong to the present fields; empty if it does
    std::string staleness;

    //- The field that it is worked out from, if that is the reason
    word staleField;
};

//- Reads the numbers that the case's function objects publish.
//  The objects run only after a step has been judged, many work their numbers out only when they
//  write, and all round them to writePrecision. So those of the common types get silent copies,
//  which are asked directly.
class FunctionResults
{
public:
    FunctionResults(Time& time, const fvMesh& mesh) : time_(time), derived_(mesh) {}

    //- Which objects are worth evaluating through a copy
    enum class Copies
    {
        //- Only objects that run or write too seldom to give a history themselves
        ofRareObjects,
        all
    };

    //- Collective. An object without a copy gives what it last published.
    std::vector<Published> read(Copies wanted);

    //- Whether every object has a copy, so that no more results will appear once the run is under
    //  way
    bool allAreCopied() const;

private:
    struct Copy
    {
        SHA1Digest ofSettings;
        std::unique_ptr<functionObject> object;
    };

    std::vector<FunctionEntry> publishers() const;
    void runCopy(const word& name, const FunctionEntry& function);

    Time& time_;
    DerivedFields derived_;
    std::map<word, Copy> copies_;
};

} // namespace collocated
} // namespace Foam
