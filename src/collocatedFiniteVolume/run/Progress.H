// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "ErrorEstimate.H"
#include "FlowSolver.H"
#include "Scalars.H"

namespace Foam
{
namespace collocated
{

//- How good the present fields are: their estimated errors, the mass imbalance and the order of the
// scheme
class Progress
{
public:
    Progress(const Flow& flow, const FlowSolver& solver, const Scalars& scalars)
        : flow_(flow), solver_(solver), scalars_(scalars)
    {
    }

    void record(const ResidualLog& log);

    //- Of U and every scalar
    scalar largestError() const;

    void summarise(bool withErrors) const;

private:
    void summariseErrors() const;
    void summariseUpwinding() const;

    const Flow& flow_;
    const FlowSolver& solver_;
    const Scalars& scalars_;
    std::map<word, ErrorEstimate> estimates_;
};

} // namespace collocated
} // namespace Foam
