// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Results.H"
#include "Scalars.H"
#include "Strategy.H"

namespace Foam
{
namespace collocated
{

//- How good the present fields and results are: their estimated errors, the mass imbalance and the
//  upwinding
class Progress
{
public:
    //- Takes the present fields as the start
    Progress(const Flow& flow, const Strategy& strategy, const Scalars& scalars, Results& results);

    void record(const ResidualLog& log);

    //- Begins the histories anew from the present fields
    void restart();

    //- Of U and every scalar
    scalar largestError() const;

    //- Of U, or of the scalars in a frozen flow; see ErrorEstimate::waryError
    scalar waryError(scalar horizon) const;

    //- Of U, p and the scalars in the last iteration
    scalar largestResidual() const { return largestResidual_; }

    //- The largest relative change of U or a scalar in the last iteration
    scalar largestChange() const;

    //- Whether U and the scalars have stopped for good, where their equations hold, and jitter by
    //  less than this
    bool hasStopped(scalar jitter) const;

    //- See ErrorEstimate::circles
    Circles flowCircles() const;

    //- How far U has strayed of late, relative to its size
    scalar flowExcursion() const;

    //- Whether the results in resultControl, or their means, are known to their tolerances
    bool resultsAreKnown() const { return results_.meetTolerances(outlook()); }

    //- Whether the fields only go round in circles, so that the results have means and no limits
    bool resultsCircle() const { return outlook().unsteady(); }

    //- Gives the summary an error to fall back on, where the histories yield none
    void vouchFor(const scalar error) { vouchedError_ = error; }

    void summarise(bool withErrors) const;

private:
    void recordFields(const ResidualLog& log);
    FieldOutlook outlook() const;
    void summariseErrors() const;
    void summariseUpwinding() const;
    void summariseBackflow() const;

    const Flow& flow_;
    const Strategy& strategy_;
    const Scalars& scalars_;
    Results& results_;
    std::map<word, ErrorEstimate> estimates_;
    ErrorEstimate viscosity_;
    scalar largestResidual_ = 1;
    scalar largestLeftAlone_ = 0;
    scalar vouchedError_ = GREAT;
};

} // namespace collocated
} // namespace Foam
