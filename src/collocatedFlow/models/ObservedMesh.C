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
    return -equation.psi().mesh().V().field() * (equation & equation.psi())().primitiveField();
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

template<class Type>
SolverPerformance<Type> ObservedMesh::solveAndRecord(fvMatrix<Type>& equation,
                                                     const dictionary& controls,
                                                     const scalar largestResidual) const
{
    const scalar roundOff = 1e-12;
    SolverPerformance<Type> performance = fvMesh::solve(
        equation,
        owner_ == Owner::none ? controls : withoutAbsoluteStop(*this, controls, roundOff));
    residuals_[owner_].insert(
        {equation.psi().name(), min(cmptMax(performance.initialResidual()), largestResidual)});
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
    // A tracer often ends up uniform; see CorrectionSystem::normFactor
    const scalar termSize = gSumMag(equation.D()() * equation.psi().primitiveField());
    return solveAndRecord(equation, controls,
                          gSumMag(residualOf(equation)) / (leastNormShare * termSize + ROOTVSMALL));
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
