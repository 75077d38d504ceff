// SPDX-License-Identifier: GPL-3.0-or-later

#include "InputLookAhead.H"

#include "FieldSnapshot.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

//- The most probes of an input in one step: at equal intervals, and at the points of one table
const label mostSamples = 32;
const label mostBreakPoints = 100000;

//- An input is nearly a straight line if it leaves that line by less than this share of its change
const scalar largestBend = 0.25;

//- Whether the distances up to the index `last` are nearly a straight line over the offsets
bool isNearlyStraight(const std::vector<scalar>& offsets, const scalarField& distances,
                      const label last, const scalar negligible)
{
    const scalar slope = distances[last] / (offsets[last] - offsets[0]);
    scalar change = 0;
    scalar bend = 0;
    for (label i = 0; i <= last; ++i)
    {
        change = max(change, distances[i]);
        bend = max(bend, mag(distances[i] - slope * (offsets[i] - offsets[0])));
    }
    return !(bend > max(largestBend * change, negligible));
}

} // namespace

void InputLookAhead::findInputs()
{
    const fvMesh& mesh = flow_.mesh;
    std::string digest = flow_.optionEntries().digest().str();
    for (const word& name : mesh.sortedNames<volScalarField>())
    {
        const bool written =
            mesh.lookupObject<volScalarField>(name).writeOpt() == IOobject::AUTO_WRITE;
        digest += written && !isOldTimeLevel(name) ? ' ' + name : std::string();
    }
    if (digest == digest_)
    {
        return;
    }
    digest_ = digest;
    watched_.clear();
    for (const Input& input : inputsOf(flow_))
    {
        const dictionary settings = input.settings();
        const bool isCoded = settings.getOrDefault<word>("type", "").find("oded") != word::npos;
        Watched watched{input, {}, input.isOnPatch || isCoded};
        watched.breakPoints.read(settings);

        // Mapped boundary values have a folder for each of their times
        const fileName data = mesh.time().globalPath() / "constant/boundaryData" / settings.name();
        std::vector<scalar> dataTimes;
        for (const instant& folder :
             input.isOnPatch&& isDir(data) ? Time::findTimes(data) : instantList())
        {
            dataTimes.push_back(folder.value());
        }
        watched.breakPoints.addRows(dataTimes);
        if (watched.isSampled || !watched.breakPoints.empty())
        {
            watched_.push_back(std::move(watched));
        }
    }
}

std::vector<scalar> InputLookAhead::offsetsToProbe(const Watched& watched,
                                                   const scalar length) const
{
    const scalar now = flow_.mesh.time().value();
    const scalar margin = 1e-9 * caseStep_ + 10 * SMALL * mag(now);
    std::vector<scalar> times;
    watched.breakPoints.appendBetween(now, now + length, margin, mostBreakPoints, times);
    const auto nSamples =
        watched.isSampled ? label(min(length / caseStep_, scalar(mostSamples))) : 0;
    for (label i = 1; i < nSamples; ++i)
    {
        times.push_back(now + i * length / nSamples);
    }
    std::sort(times.begin(), times.end());

    // The last step may have ended just before a jump, which the first probe must lie beyond. A
    // jump at the end of this step, as at a write time, must not shorten it by a hair.
    std::vector<scalar> offsets{3 * margin};
    for (const scalar time : times)
    {
        if (time - now > offsets.back() + margin && time - now < length - 3 * margin)
        {
            offsets.push_back(time - now);
        }
    }
    offsets.push_back(length);
    return offsets;
}

InputLookAhead::Limit InputLookAhead::limitOfStep(const scalar tolerance)
{
    findInputs();
    const Time& time = flow_.mesh.time();
    Limit limit{time.deltaTValue(), false};
    for (const Watched& watched : watched_)
    {
        const std::vector<scalar> offsets = offsetsToProbe(watched, limit.length);
        auto bent = label(offsets.size()) - 1;
        if (bent < 2)
        {
            continue;
        }
        std::vector<scalar> steps(offsets.size());
        std::transform(offsets.begin(), offsets.end(), steps.begin(),
                       [&](const scalar offset) { return offset / time.deltaTValue(); });
        const Input::Changes changes = watched.input.probeAt(time, steps);
        const scalar negligible = tolerance * changes.size;
        if (isNearlyStraight(offsets, changes.distances, bent, negligible))
        {
            continue;
        }

        // A long part may look straight only because a larger change at its end dwarfs a pulse
        label straight = 1;
        while (bent - straight > 1)
        {
            const label next = min(2 * straight, (straight + bent) / 2);
            (isNearlyStraight(offsets, changes.distances, next, negligible) ? straight : bent) =
                next;
        }
        limit = {offsets[straight], !(changes.distances[straight] > negligible)};
    }
    return limit;
}

} // namespace collocated
} // namespace Foam
