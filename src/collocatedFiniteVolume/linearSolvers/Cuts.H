// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "labelList.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- Where a line of thin cells goes on in another rank
struct Cut
{
    struct Step
    {
        label row;
        //- The entries to the row before, which is nearer the cut, and from that row to this
        label inward;
        label outward;
    };

    //- This rank's piece of the line, from the cut backwards
    std::vector<Step> steps;

    //- The cut at the other end of the piece, or negative
    label otherEnd;

    float onLine;
    int farRank;

    //- The rows on the two sides, as numbered over all ranks
    label nearRow;
    label farRow;
};

//- The cuts of this rank, and the order in which values pass along the lines
class Cuts
{
public:
    Cuts() = default;

    //- A closed line is opened: its cuts lose their otherEnd. Collective.
    explicit Cuts(std::vector<Cut> cuts);

    label size() const { return label(cuts_.size()); }
    const Cut& operator[](const label index) const { return cuts_[index]; }

    //- Sends outgoingOf(cut) across each cut, and stores what arrives in incoming[cut]. A cut is
    //  asked only once the value at the other end of its piece has arrived.
    template<class Value, class OutgoingOf>
    void pass(OutgoingOf outgoingOf, std::vector<Value>& incoming) const
    {
        incoming.resize(cuts_.size());
        std::vector<Value> sent;
        std::vector<Value> received;
        for (const Round& round : rounds_)
        {
            sent.clear();
            for (const label cut : round.sent)
            {
                sent.push_back(outgoingOf(cut));
            }
            received.resize(round.received.size());
            exchange(round, sent.data(), received.data(), sizeof(Value));
            for (std::size_t i = 0; i < received.size(); ++i)
            {
                incoming[round.received[i]] = received[i];
            }
        }
    }

private:
    //- Cuts by their far rank, and within that in the same order as it has them
    struct Round
    {
        std::vector<label> sent;
        std::vector<label> received;
    };

    //- For each cut, how many cuts lie before it on its line; negative on a closed line
    labelList countEarlierCuts();

    //- Each cut sends in the first of its two rounds, and receives in the second
    void schedule(const labelUList& sending, const labelUList& receiving);

    void exchange(const Round& round, const void* sent, void* received,
                  std::size_t itemBytes) const;

    std::vector<Cut> cuts_;
    std::vector<Round> rounds_;
};

} // namespace collocated
} // namespace Foam
