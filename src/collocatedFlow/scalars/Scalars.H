// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSolver.H"
#include "FunctionEntry.H"
#include "IOdictionary.H"
#include "ResidualLog.H"
#include "Scalar.H"

#include <set>

namespace Foam
{
namespace collocated
{

//- The scalars that transportProperties declares, and those of function objects
class Scalars
{
public:
    Scalars(Flow& flow, const CorrectionSolver& solver, ResidualLog& log);

    //- That of a buoyant flow, or nullptr. It is the first of declared(). It is iterated with the
    //  flow, so solve() and solveUnrelaxed() leave it out.
    Scalar* temperature() const { return temperature_; }

    //- The passive scalars that transportProperties declares
    const std::vector<Scalar*>& passive() const { return passive_; }

    //- One iteration, with the case's relaxation factors and linear solvers
    void solve(bool finalRelaxation);

    //- In a steady run under the coupled correction: see solveByDefectCorrection. A scalar on which
    //  that keeps failing goes back to the case's settings; false in the iteration in which one
    //  does.
    bool solveUnrelaxed();

    void prepareNextStep();

    //- Why a scalar can have no steady state; or an empty text
    std::string obstacleToSteadyState() const;

    PtrList<Scalar>& declared() { return scalars_; }
    const PtrList<Scalar>& declared() const { return scalars_; }

    //- The fields of the active function objects that solve a transport equation
    std::set<word> activeObjectFields() const;

private:
    void solveRelaxed(Scalar& transported, bool finalRelaxation);
    void executeIfRare(const FunctionEntry& function) const;
    bool isUnrelaxed(const word& field) const;
    bool correctDefect(ScalarEquation& equation);

    const RunPlan& plan_;
    const FaceMesh& faces_;
    const CorrectionSolver& solver_;
    ResidualLog& log_;
    //- Held here when a frozen flow has no transport model to hold it
    autoPtr<IOdictionary> properties_;
    PtrList<Scalar> scalars_;
    Scalar* temperature_ = nullptr;
    std::vector<Scalar*> passive_;

    //- For each field, how often defect correction has failed in a row
    HashTable<label> failures_;
};

} // namespace collocated
} // namespace Foam
