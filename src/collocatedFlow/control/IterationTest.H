// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "StepSettings.H"

namespace Foam
{
namespace collocated
{

//- Tells NonlinearSolver how often to iterate at one time
class IterationTest
{
public:
    virtual ~IterationTest() = default;

    //- Whether the iterations so far are enough. It is first asked after one iteration.
    virtual bool holds() = 0;

    virtual IterationStage beginIteration() = 0;

    //- Takes in the new flow and scalars. True if no iteration is to follow this one.
    virtual bool judgeIteration() = 0;
};

} // namespace collocated
} // namespace Foam
