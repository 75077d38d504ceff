// SPDX-License-Identifier: GPL-3.0-or-later

#include "FieldErrors.H"

#include "IOdictionary.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- After so many, a history gives its own estimate
const label stepsByRecord = 6;

IOobject recordFile(const Time& time, const IOobject::readOption reading)
{
    return IOobject("convergence", time.timeName(), "uniform", time, reading, IOobject::NO_WRITE,
                    false);
}

} // namespace

FieldErrors::FieldErrors(Case& loaded)
    : time_(loaded.time()), faces_(loaded.flow().faces), solver_(loaded.solver()),
      monitor_(solver_.monitor()), log_(loaded.log())
{
    const auto read = [](const dictionary& entries)
    {
        return Record{entries.getOrDefault<scalar>("error", GREAT),
                      entries.getOrDefault<scalar>("residual", 0), 0};
    };
    const IOdictionary file(recordFile(time_, IOobject::READ_IF_PRESENT));
    for (const entry& field : file.subOrEmptyDict("fields"))
    {
        records_[field.keyword()] = read(field.isDict() ? field.dict() : dictionary::null);
    }
    // A file of format 2 has no `fields`, and its error is that of U alone
    records_.insert({loaded.flow().U.name(), read(file)});
}

void FieldErrors::update()
{
    for (auto& named : records_)
    {
        if (const FieldHistory* history = monitor_.find(named.first))
        {
            named.second.residualSince = max(named.second.residualSince, history->lastResidual());
        }
    }
}

// A residual that has grown since shows that the case was edited, or the fields were rounded
scalar FieldErrors::byRecord(const word& field) const
{
    const auto found = records_.find(field);
    if (found == records_.end() || !(found->second.residualSince > 0)
        || time_.timeIndex() > time_.startTimeIndex() + stepsByRecord)
    {
        return GREAT;
    }
    const Record& record = found->second;
    const scalar growth = record.residualSince / (record.residual + ROOTVSMALL);
    return growth < 1.5 ? record.error : min(growth * max(record.error, SMALL), GREAT);
}

scalar FieldErrors::byHistory(const word& field, const bool acceptsLimitCycle) const
{
    // SIMPLE's slowest modes diffuse across the mesh, by a few cells an iteration
    const scalar across = faces_.cellsAcross();
    const scalar slowest = max(sqr(across), scalar(1e4));

    // What has lasted so long may well last half as long again
    const label lasted =
        max(time_.timeIndex() - time_.startTimeIndex(), min(time_.timeIndex(), label(1000)));
    const scalar horizon = max(0.5 * lasted, solver_.asksForCoupled() ? 5 : across);
    return min(monitor_.upperError(field, horizon, acceptsLimitCycle),
               slowest * monitor_.find(field)->recentChange());
}

scalar FieldErrors::estimate(const word& field) const
{
    return min(monitor_.error(field), byRecord(field));
}

// However small a limit cycle is, it may lie far from the steady state that a remedy leads to
scalar FieldErrors::upperEstimate(const word& field) const
{
    const scalar upper = min(byHistory(field, solver_.acceptsLimitCycle()), byRecord(field));
    // U's upper estimate already allows for a slow drift of the model
    return isOfModel(field)
               ? min(upper, 0.5 * min(estimate(field), monitor_.find(field)->errorByTrend()))
               : upper;
}

scalar FieldErrors::stated(const word& field, const bool converged) const
{
    scalar bound = converged ? byHistory(field, true) : GREAT;
    if (converged && isOfModel(field))
    {
        // It also stands still when its residual is below its linear solver's tolerance
        const FieldHistory& history = *monitor_.find(field);
        bound = max(min(bound, 2 * history.errorByTrend()), history.errorByResidual(1));
    }
    return max(min(estimate(field), bound), leastError);
}

word FieldErrors::worstField(const Measure measure) const
{
    word worst;
    scalar largest = -1;
    for (const auto& named : monitor_.solvedFields())
    {
        const scalar error = (this->*measure)(named.first);
        if (!(error <= largest))
        {
            worst = named.first;
            largest = error;
        }
    }
    return worst;
}

bool FieldErrors::writeRecord() const
{
    dictionary fields;
    scalar largestError = 0;
    for (const auto& named : monitor_.solvedFields())
    {
        const scalar error = stated(named.first, true);
        const bool inherited = byRecord(named.first) <= min(error, scalar(1));
        dictionary entries;
        entries.add("error", error);
        entries.add("residual", max(named.second->lastResidual(),
                                    inherited ? records_.at(named.first).residual : 0));
        fields.add(named.first, entries);
        largestError = max(largestError, error);
    }
    IOdictionary file(recordFile(time_, IOobject::NO_READ));
    file.add("error", largestError);
    file.add("residual", log_.largestResidual());
    file.add("fields", fields);
    return file.regIOobject::write();
}

} // namespace collocated
} // namespace Foam
