// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "dictionary.H"

#include <vector>

namespace Foam
{
namespace collocated
{

//- The times at which an input may change its course, as far as its entries show them: the rows of
//  its tables, the start and end of a source or a ramp, and the turns of a wave
class BreakPoints
{
public:
    //- Takes in those of a dictionary, and of the dictionaries in it
    void read(const dictionary& settings);

    //- Takes in the rows of a table. They recur with the period, unless that is zero.
    void addRows(std::vector<scalar> times, scalar period = 0);

    bool empty() const { return series_.empty(); }

    //- Appends those between two times, but no more than `most` of each series. Where the input may
    //  jump, it appends the times that lie `margin` before and after it.
    void appendBetween(scalar from, scalar to, scalar margin, label most,
                       std::vector<scalar>& times) const;

private:
    struct Series
    {
        //- In rising order
        std::vector<scalar> times;
        scalar period;
        bool areJumps;
    };

    void readFunction(const word& keyword, const word& type, const dictionary& owner);
    void readWave(const word& type, const dictionary& coefficients);

    std::vector<Series> series_;
};

} // namespace collocated
} // namespace Foam
