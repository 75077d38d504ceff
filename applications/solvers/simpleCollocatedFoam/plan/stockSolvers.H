// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "wordList.H"

namespace Foam
{
namespace collocated
{

//- What one of OpenFOAM's solvers reads of a case, beyond what all of them read
struct StockSolver
{
    word name;

    //- Its dictionary in fvSolution. Of several, it reads the first that the case has.
    wordList dictionaries;

    //- Its files of physics, with those that the other line's solver of this name reads
    wordList files;

    //- Its entries of controlDict, fvSchemes, fvSolution and transportProperties
    wordList entries;

    bool reads(const word& fileOrEntry) const
    {
        return files.found(fileOrEntry) || entries.found(fileOrEntry);
    }
};

//- nullptr if no stock solver has that name
const StockSolver* findStockSolver(const word& name);

} // namespace collocated
} // namespace Foam
