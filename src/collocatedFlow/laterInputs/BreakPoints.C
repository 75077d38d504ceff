// SPDX-License-Identifier: GPL-3.0-or-later

#include "BreakPoints.H"

#include "Silence.H"
#include "TableBase.H"
#include "ThrowingErrors.H"
#include "symmTensorField.H"
#include "vectorField.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

//- Leaves `times` as they are unless the entry is a table of that type of value
template<class Type>
void readRowsOfTable(const word& keyword, const dictionary& owner, std::vector<scalar>& times)
{
    const auto readTable = [&]()
    {
        const autoPtr<Function1<Type>> function = Function1<Type>::New(keyword, owner);
        if (const auto* table =
                dynamic_cast<const Function1Types::TableBase<Type>*>(function.get()))
        {
            const scalarField rows(table->x());
            times.assign(rows.begin(), rows.end());
        }
    };
    if (times.empty())
    {
        succeedsOnThisRank(readTable);
    }
}

word typeOfFunction(const entry& given)
{
    const entry* type = given.isDict() ? given.dict().findEntry("type", keyType::LITERAL) : &given;
    const bool isWord = type && type->isStream() && !type->stream().empty()
                        && type->stream()[0].isWord() && given.keyword() != "type";
    return isWord ? type->stream()[0].wordToken() : word::null;
}

} // namespace

void BreakPoints::read(const dictionary& settings)
{
    const Silence silence;
    for (const entry& given : settings)
    {
        // An entry may mean something else than its name suggests here, and is then passed over
        const auto readEntry = [&]()
        {
            if (given.keyword() == "timeStart" || given.keyword() == "start")
            {
                const auto start = settings.get<scalar>(given.keyword());
                const auto duration = settings.getOrDefault<scalar>("duration", 0);
                series_.push_back({{start, start + max(duration, scalar(0))}, 0, true});
            }
            readFunction(given.keyword(), typeOfFunction(given), settings);
        };
        succeedsOnThisRank(readEntry);
        if (given.isDict())
        {
            read(given.dict());
        }
    }
}

void BreakPoints::readFunction(const word& keyword, const word& type, const dictionary& owner)
{
    const dictionary& coefficients =
        owner.optionalSubDict(owner.isDict(keyword) ? keyword : word(keyword + "Coeffs"));
    if (type == "square" || type == "sine" || type == "cosine")
    {
        readWave(type, coefficients);
    }
    else if (type == "table" || type == "tableFile" || type == "csvFile")
    {
        std::vector<scalar> times;
        readRowsOfTable<scalar>(keyword, owner, times);
        readRowsOfTable<vector>(keyword, owner, times);
        readRowsOfTable<symmTensor>(keyword, owner, times);
        const bool repeats = coefficients.getOrDefault<word>("outOfBounds", "clamp") == "repeat";
        addRows(times, repeats && !times.empty() ? times.back() - times.front() : 0);
    }
}

void BreakPoints::readWave(const word& type, const dictionary& coefficients)
{
    const auto start = coefficients.getOrDefault<scalar>("t0", 0);
    const bool byPeriod = coefficients.found("period");
    const scalar given =
        Function1<scalar>::New(byPeriod ? "period" : "frequency", coefficients)->value(start);
    const scalar period = mag(byPeriod ? given : 1 / given);
    if (!std::isfinite(period))
    {
        return;
    }
    if (type != "square")
    {
        addRows({start}, period / 4);
        return;
    }
    const auto mark = coefficients.getOrDefault<scalar>(
        "mark", coefficients.getOrDefault<scalar>("markSpace", 1));
    const auto space = coefficients.getOrDefault<scalar>("space", 1);
    series_.push_back({{start, start + period * mark / (mark + space)}, period, true});
}

void BreakPoints::addRows(std::vector<scalar> times, const scalar period)
{
    if (!times.empty())
    {
        series_.push_back({std::move(times), period, false});
    }
}

void BreakPoints::appendBetween(const scalar from, const scalar to, const scalar margin,
                                const label most, std::vector<scalar>& times) const
{
    for (const Series& series : series_)
    {
        const bool recurs = series.period > 0;
        const scalar first = series.times.front();
        const scalar firstCycle = recurs ? std::floor((from - first) / series.period) : 0;
        label count = 0;
        for (label cycle = 0; cycle == 0 || (recurs && cycle < most); ++cycle)
        {
            const scalar shift = (firstCycle + cycle) * series.period;
            if (first + shift > to)
            {
                break;
            }
            auto point = std::lower_bound(series.times.begin(), series.times.end(), from - shift);
            for (; point != series.times.end() && *point + shift < to && count++ < most; ++point)
            {
                times.push_back(*point + shift - (series.areJumps ? margin : 0));
                times.insert(times.end(), series.areJumps, *point + shift + margin);
            }
        }
    }
}

} // namespace collocated
} // namespace Foam
