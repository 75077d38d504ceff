// SPDX-License-Identifier: GPL-3.0-or-later

#include "ObservedMesh.H"

#include "CorrectionSystem.H"
#include "SolverControls.H"

namespace Foam
{
namespace collocated
{

scalarField residualOf(const fvScalarMatrix& equation)
{
    return scalarField(-equation.psi().mesh().V().field()
                       * (equation & equation.psi())().primitiveField());
}

void ObservedMesh::observe(const Observer& observer, const std::function<void()>& work) const
{
    struct Scope
    {
        const Observer*& observer;
        ~Scope() { observer = nullptr; }
    };
    const Scope scope{observer_ = &observer};
    work();
}

// An absolute tolerance freezes a field short of convergence, and hides its error. residualControl
// is meant to go with a model's tolerances, but seldom names the field of a function object.
dictionary ObservedMesh::controlsToUse(const dictionary& given) const
{
    const bool judged = owner_ == Owner::functionObject
                            ? run_.hasStopCriterion
                            : owner_ == Owner::model && run_.stopsOnErrors();
    dictionary controls(given);
    if (judged && given.getOrDefault<word>("type", "segregated") == "segregated")
    {
        const scalar roundOff = 1e-12;
        const auto relTol = given.getOrDefault<scalar>("relTol", 0);
        controls.set("relTol", relTol > 0 ? relTol : relTolInPlaceOfAbsolute);
        controls.set("tolerance", min(given.getOrDefault<scalar>("tolerance", 1), roundOff));
    }
    return controls;
}

template<class Type>
SolverPerformance<Type> ObservedMesh::solveAndRecord(fvMatrix<Type>& equation,
                                                     const dictionary& controls,
                                                     const scalar largestResidual) const
{
    SolverPerformance<Type> performance = fvMesh::solve(equation, controlsToUse(controls));
    residuals_[owner_].insert(
        {equation.psi().name(), min(cmptMax(performance.initialResidual()), largestResidual)});
    if (owner_ == Owner::model)
    {
        lastOfModel_[equation.psi().name()] = cmptMax(performance.initialResidual());
    }
    return performance;
}

solverPerformance ObservedMesh::solve(fvScalarMatrix& equation, const dictionary& controls) const
{
    if (observer_)
    {
        (*observer_)(equation);
        lookupObjectRef<volScalarField>(equation.psi().name()).correctBoundaryConditions();
        return solverPerformance();
    }
    if (owner_ != Owner::functionObject)
    {
        return solveAndRecord(equation, controls);
    }
    const scalar termSize = gSumMag(equation.D()() * equation.psi().primitiveField());
    const scalar imbalance = gSumMag(residualOf(equation)) / (termSize + ROOTVSMALL);
    imbalances_.insert({equation.psi().name(), imbalance});
    return solveAndRecord(equation, controls, imbalance / leastNormShare);
}

SolverPerformance<vector> ObservedMesh::solve(fvVectorMatrix& equation,
                                              const dictionary& controls) const
{
    return solveAndRecord(equation, controls);
}

SolverPerformance<symmTensor> ObservedMesh::solve(fvSymmTensorMatrix& equation,
                                                  const dictionary& controls) const
{
    return solveAndRecord(equation, controls);
}

} // namespace collocated
} // namespace Foam
