// SPDX-License-Identifier: GPL-3.0-or-later

#include "Results.H"

#include "twoDigits.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

//- A result below this share of the largest result of its object is round-off
const scalar roundOffShare = 1e-11;

//- As in any dictionary, a name goes before a pattern, and a later pattern before an earlier
const ResultKey* keyFor(const std::vector<ResultKey>& keys, const Published& result)
{
    const ResultKey* found = nullptr;
    for (const ResultKey& key : keys)
    {
        if (key.names(result))
        {
            return &key;
        }
        found = key.matches(result) ? &key : found;
    }
    return found;
}

std::string describeError(const ResultEstimate& estimate)
{
    std::string error =
        "error "
        + (estimate.error < 1 ? twoDigits(max(estimate.error, errorConstants.leastError))
                              : word("unknown"));
    switch (estimate.kind)
    {
    case ResultEstimate::Kind::constant:
        return "does not change";
    case ResultEstimate::Kind::nearZero:
        return "zero, as far as can be told";
    case ResultEstimate::Kind::oscillating:
        return error + " of this mean, amplitude " + twoDigits(estimate.amplitude);
    default:
        return error;
    }
}

//- The error is relative to the value, so that of a result which cannot be told from zero is 1
Json describeResult(const scalar value, const ResultEstimate& estimate, const bool withError,
                    const Published& identity)
{
    using Kind = ResultEstimate::Kind;
    const scalar error = estimate.kind == Kind::constant ? 0
                         : estimate.kind == Kind::nearZero
                             ? 1
                             : max(estimate.error, errorConstants.leastError);
    const bool known = withError && (estimate.error < 1 || estimate.kind == Kind::constant);
    return Json::object()
        .add("value", value)
        .add("error", known ? Json(error) : Json())
        .add("amplitude", withError ? estimate.amplitude : 0)
        .add("staleField", identity.staleField.empty() ? Json() : Json(identity.staleField));
}

void listZeros(const stringList& names)
{
    const std::size_t fullLine = 70;
    std::string line;
    forAll(names, i)
    {
        line += ' ' + names[i];
        if (line.size() > fullLine || i + 1 == names.size())
        {
            Info << "        zero:" << line.c_str() << nl;
            line.clear();
        }
    }
}

} // namespace

std::vector<scalar>& Results::historyFor(const Published& published)
{
    for (Result& result : results_)
    {
        if (result.identity.object == published.object
            && result.identity.quantity == published.quantity
            && result.identity.component == published.component)
        {
            if (!published.staleness.empty() || !result.identity.staleness.empty())
            {
                result.history.clear();
            }
            result.identity = published;
            return result.history;
        }
    }
    results_.push_back({published, {}});
    return results_.back().history;
}

std::vector<Published> Results::read(const FunctionResults::Copies wanted)
{
    std::vector<Published> all = source_.read(wanted);
    const std::vector<Published> ofHeat = heatFlows(flow_, scalars_);
    all.insert(all.end(), ofHeat.begin(), ofHeat.end());
    return all;
}

void Results::record()
{
    using Copies = FunctionResults::Copies;
    const Copies wanted = controls_.resultControl.empty() ? Copies::ofRareObjects : Copies::all;
    for (const Published& published : read(wanted))
    {
        historyFor(published).push_back(published.value);
    }
}

void Results::recordLast()
{
    for (const Published& published : read(FunctionResults::Copies::all))
    {
        std::vector<scalar>& history = historyFor(published);
        if (history.empty() || history.back() != published.value)
        {
            history.push_back(published.value);
        }
    }
}

void Results::restart()
{
    for (Result& result : results_)
    {
        result.history.erase(result.history.begin(), result.history.end() - 1);
    }
}

std::string Results::nameOf(const Result& result) const
{
    const Published& own = result.identity;
    const bool shared = std::any_of(results_.begin(), results_.end(),
                                    [&](const Result& other) {
                                        return other.identity.quantity == own.quantity
                                               && other.identity.object != own.object;
                                    });
    return (shared ? own.object + '/' : std::string()) + own.quantity + own.component;
}

stringList Results::names() const
{
    stringList names;
    for (const Result& result : results_)
    {
        names.append(nameOf(result));
    }
    return names;
}

bool Results::anyMatches(const ResultKey& key) const
{
    return std::any_of(results_.begin(), results_.end(),
                       [&](const Result& result) { return key.matches(result.identity); });
}

ResultEstimate Results::estimate(const Result& result, const ResultEstimator& fields) const
{
    if (!result.identity.staleness.empty())
    {
        return {ResultEstimate::Kind::converging, result.history.back(), GREAT, 0};
    }
    scalar largest = 0;
    for (const Result& other : results_)
    {
        largest =
            max(largest,
                other.identity.object == result.identity.object ? mag(other.history.back()) : 0);
    }
    return fields.estimate(result.history, roundOffShare * largest);
}

bool Results::meetTolerances(const ResultEstimator& fields) const
{
    struct Errors
    {
        scalar ofChanging = -1;
        scalar ofConstant = 0;
    };
    const std::vector<ResultKey> keys = ResultKey::allOf(controls_);
    std::map<const ResultKey*, Errors> byKey;
    for (const Result& result : results_)
    {
        if (const ResultKey* key = keyFor(keys, result.identity))
        {
            const ResultEstimate known = estimate(result, fields);
            scalar& largest = known.kind == ResultEstimate::Kind::constant ? byKey[key].ofConstant
                                                                           : byKey[key].ofChanging;
            largest = max(largest, known.error);
        }
    }

    // A constant result may only be waiting for its function object. So a key that has no other
    // goes by the fields.
    bool met = !byKey.empty();
    for (const auto& key : byKey)
    {
        const Errors& errors = key.second;
        met = met
              && (errors.ofChanging >= 0 ? errors.ofChanging : errors.ofConstant)
                     < key.first->tolerance();
    }
    // Some objects publish on the master alone
    return returnReduce(met || !UPstream::master(), andOp<bool>());
}

Json Results::summarise(const ResultEstimator& fields, const bool withErrors) const
{
    Json listed = Json::object();
    if (results_.empty())
    {
        return listed;
    }
    const stringList allNames = names();
    std::size_t width = 0;
    for (const string& name : allNames)
    {
        width = std::max(width, name.size());
    }

    Info << "    results"
         << (withErrors && fields.unsteady()
                 ? "          The flow oscillates about these means. This is not a steady solution."
                 : "")
         << nl;
    stringList zeros;
    forAll(allNames, i)
    {
        const ResultEstimate known = estimate(results_[i], fields);
        const scalar value =
            withErrors || known.value == 0 ? known.value : results_[i].history.back();
        listed.add(allNames[i], describeResult(value, known, withErrors, results_[i].identity));
        const std::string& staleness = results_[i].identity.staleness;
        const bool mayMove = withErrors && known.kind != ResultEstimate::Kind::constant;
        if (value == 0 && staleness.empty() && !mayMove)
        {
            zeros.append(allNames[i]);
            continue;
        }
        Info << "        " << allNames[i].c_str()
             << std::string(width - allNames[i].size(), ' ').c_str()
             << word::printf("%20.12g", value)
             << (!staleness.empty() ? "  error unknown: " + staleness
                 : withErrors       ? "  " + describeError(known)
                                    : "")
                    .c_str()
             << nl;
    }
    listZeros(zeros);
    return listed;
}

} // namespace collocated
} // namespace Foam
