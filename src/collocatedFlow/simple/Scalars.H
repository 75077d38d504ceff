// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "IOdictionary.H"
#include "ResidualLog.H"
#include "Scalar.H"

namespace Foam
{
namespace collocated
{

//- The scalars that transportProperties declares
class Scalars
{
public:
    Scalars(Flow& flow, const CorrectionSolver& solver, ResidualLog& log);

    //- Those that march in time
    wordList transientNames() const;
    bool transient() const { return !transientNames().empty(); }

    void solve();
    void prepareNextStep();

    const PtrList<Scalar>& all() const { return scalars_; }

private:
    const CorrectionSolver& solver_;
    ResidualLog& log_;
    //- Held here when a frozen flow has no transport model to hold it
    autoPtr<IOdictionary> properties_;
    PtrList<Scalar> scalars_;
};

} // namespace collocated
} // namespace Foam
