// SPDX-License-Identifier: GPL-3.0-or-later

#include "Cuts.H"

#include "IPstream.H"
#include "ListOps.H"
#include "OPstream.H"
#include "PstreamReduceOps.H"

#include <algorithm>
#include <functional>
#include <tuple>

namespace Foam
{
namespace collocated
{

Cuts::Cuts(std::vector<Cut> cuts) : cuts_(std::move(cuts))
{
    const labelList firstRound(size(), 0);
    schedule(firstRound, firstRound);

    labelList sending(countEarlierCuts());
    forAll(sending, cut)
    {
        if (sending[cut] < 0)
        {
            cuts_[cut].otherEnd = -1;
            sending[cut] = 0;
        }
    }
    std::vector<label> receiving;
    pass([&](const label cut) { return sending[cut]; }, receiving);
    schedule(sending, labelUList(receiving.data(), size()));
}

labelList Cuts::countEarlierCuts()
{
    labelList count(size(), -1);
    std::vector<label> beyond(cuts_.size(), -1);
    for (;;)
    {
        bool anyCounted = false;
        forAll(count, cut)
        {
            const label other = cuts_[cut].otherEnd;
            if (count[cut] < 0 && (other < 0 || beyond[other] >= 0))
            {
                count[cut] = other < 0 ? 0 : beyond[other] + 1;
                anyCounted = true;
            }
        }
        if (!returnReduce(anyCounted, orOp<bool>()))
        {
            return count;
        }
        pass([&](const label cut) { return count[cut]; }, beyond);
    }
}

void Cuts::schedule(const labelUList& sending, const labelUList& receiving)
{
    const auto keyOf = [&](const label index)
    {
        const Cut& cut = cuts_[index];
        return std::make_tuple(cut.farRank, min(cut.nearRow, cut.farRow),
                               max(cut.nearRow, cut.farRow));
    };
    labelList order(identity(size()));
    std::sort(order.begin(), order.end(),
              [&](const label a, const label b) { return keyOf(a) < keyOf(b); });

    rounds_.clear();
    for (const label cut : order)
    {
        const std::size_t needed = max(sending[cut], receiving[cut]) + 1;
        rounds_.resize(std::max(rounds_.size(), needed));
        rounds_[sending[cut]].sent.push_back(cut);
        rounds_[receiving[cut]].received.push_back(cut);
    }
}

void Cuts::exchange(const Round& round, const void* sent, void* received,
                    const std::size_t itemBytes) const
{
    // Calls transfer(rank, offset, bytes) for each run of cuts that have the same far rank
    const auto forEachMessage =
        [&](const std::vector<label>& cuts,
            const std::function<void(int, std::size_t, std::streamsize)>& transfer)
    {
        for (std::size_t begin = 0, end = 0; begin < cuts.size(); begin = end)
        {
            const int rank = cuts_[cuts[begin]].farRank;
            while (end < cuts.size() && cuts_[cuts[end]].farRank == rank)
            {
                ++end;
            }
            transfer(rank, begin * itemBytes, std::streamsize((end - begin) * itemBytes));
        }
    };
    const auto mode = UPstream::commsTypes::nonBlocking;
    const label firstRequest = UPstream::nRequests();
    forEachMessage(round.received,
                   [&](const int rank, const std::size_t offset, const std::streamsize bytes)
                   { UIPstream::read(mode, rank, static_cast<char*>(received) + offset, bytes); });
    forEachMessage(round.sent,
                   [&](const int rank, const std::size_t offset, const std::streamsize bytes) {
                       UOPstream::write(mode, rank, static_cast<const char*>(sent) + offset, bytes);
                   });
    UPstream::waitRequests(firstRequest);
}

} // namespace collocated
} // namespace Foam
