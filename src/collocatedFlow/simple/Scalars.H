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

    //- Whether any marches in time
    bool transient() const;

    //- The names of those that do, and of their old times
    wordList transientFields() const;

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
