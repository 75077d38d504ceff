// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Json.H"
#include "ResultEstimate.H"
#include "ResultKey.H"
#include "heatFlows.H"

namespace Foam
{
namespace collocated
{

//- The case's results: the history of each, and what resultControl asks of them
class Results
{
public:
    Results(Time& time, const Flow& flow, const Scalars& scalars)
        : flow_(flow), scalars_(scalars), controls_(flow.plan.controls), source_(time, flow.mesh)
    {
    }

    //- Adds the values of this iteration
    void record();

    //- Adds the values that the run ends with, where they differ from the last
    void recordLast();

    //- Begins each history anew, from its last value
    void restart();

    //- Whether the names are all known before the function objects have run
    bool areKnownEarly() const { return source_.allAreCopied(); }

    //- The shortest names that tell the results apart
    stringList names() const;

    //- Whether a key of resultControl matches any result
    bool anyMatches(const ResultKey& key) const;

    //- Whether each result in resultControl is known to its tolerance
    bool meetTolerances(const ResultEstimator& fields) const;

    //- Lists the results in the log, and gives them for summary.json
    Json summarise(const ResultEstimator& fields, bool withErrors) const;

private:
    struct Result
    {
        //- The result as its function object last published it
        Published identity;
        std::vector<scalar> history;
    };

    std::vector<Published> read(FunctionResults::Copies wanted);

    //- The history of a stale result begins anew
    std::vector<scalar>& historyFor(const Published& published);
    std::string nameOf(const Result& result) const;
    ResultEstimate estimate(const Result& result, const ResultEstimator& fields) const;

    const Flow& flow_;
    const Scalars& scalars_;
    const Controls& controls_;
    FunctionResults source_;
    std::vector<Result> results_;
};

} // namespace collocated
} // namespace Foam
