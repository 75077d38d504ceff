// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "word.H"

namespace Foam
{
namespace collocated
{

//- How the program was started, as far as that bears on the kind of run
struct Launch
{
    //- The stock solver in whose place a launcher has started this one; empty without a launcher
    word launcher;

    //- The value of the flag -solver, which foamRun has; or empty
    word solver;

    //- Whether the flag -coupled is given
    bool coupled;
};

} // namespace collocated
} // namespace Foam
