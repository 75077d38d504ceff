// SPDX-License-Identifier: GPL-3.0-or-later

#include "convergenceRecord.H"

#include "CaseDictionaries.H"

namespace Foam
{
namespace collocated
{

ErrorEstimator::Records readConvergenceRecord(const SteppingTime& time)
{
    const auto read = [](const dictionary& entries) -> ErrorEstimator::Record
    {
        return {entries.getOrDefault<scalar>("error", GREAT),
                entries.getOrDefault<scalar>("residual", 0)};
    };
    const IOdictionary file(time.uniformFile("convergence", IOobject::READ_IF_PRESENT));
    const dictionary& fields = sectionOf(file, "fields");
    ErrorEstimator::Records records;
    for (const word& field : fields.toc())
    {
        records[field] = read(sectionOf(fields, field));
    }
    // A file of format 2 has no `fields`, and its error is that of U alone
    records.insert({"U", read(file)});
    return records;
}

bool writeConvergenceRecord(const SteppingTime& time, const ErrorEstimator::Records& records,
                            const scalar largestResidual)
{
    dictionary fields;
    scalar largestError = 0;
    for (const auto& named : records)
    {
        dictionary entries;
        entries.add("error", named.second.error);
        entries.add("residual", named.second.residual);
        fields.add(named.first, entries);
        largestError = max(largestError, named.second.error);
    }
    IOdictionary file(time.uniformFile("convergence", IOobject::NO_READ));
    file.add("error", largestError);
    file.add("residual", largestResidual);
    file.add("fields", fields);
    return file.regIOobject::write();
}

} // namespace collocated
} // namespace Foam
