// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "fvMatrices.H"
#include "fvMesh.H"

#include <functional>
#include <map>

namespace Foam
{
namespace collocated
{

//- A mesh that sees every equation that OpenFOAM solves on it, for a model or a function object. It
//  records their residuals, and can show them, complete, instead of solving them.
class ObservedMesh : public fvMesh
{
public:
    using Observer = std::function<void(const fvScalarMatrix&)>;

    explicit ObservedMesh(const IOobject& io) : fvMesh(io) {}

    //- Each scalar equation that `work` would solve goes to the observer, and its field stays as it
    //  is
    void observe(const Observer& observer, const std::function<void()>& work) const
    {
        observer_ = &observer;
        work();
        observer_ = nullptr;
    }

    //- The first initial residual of each field since forgetResiduals()
    const std::map<word, scalar>& initialResiduals() const { return residuals_; }
    void forgetResiduals() const { residuals_.clear(); }

    using fvMesh::solve;

    SolverPerformance<vector> solve(fvVectorMatrix& equation,
                                    const dictionary& controls) const override
    {
        return solveAndRecord(equation, controls);
    }

    SolverPerformance<symmTensor> solve(fvSymmTensorMatrix& equation,
                                        const dictionary& controls) const override
    {
        return solveAndRecord(equation, controls);
    }

    solverPerformance solve(fvScalarMatrix& equation, const dictionary& controls) const override
    {
        if (!observer_)
        {
            return solveAndRecord(equation, controls);
        }
        (*observer_)(equation);
        lookupObjectRef<volScalarField>(equation.psi().name()).correctBoundaryConditions();
        return solverPerformance();
    }

private:
    template<class Type>
    SolverPerformance<Type> solveAndRecord(fvMatrix<Type>& equation,
                                           const dictionary& controls) const
    {
        SolverPerformance<Type> performance = fvMesh::solve(equation, controls);
        residuals_.insert({equation.psi().name(), cmptMax(performance.initialResidual())});
        return performance;
    }

    mutable const Observer* observer_ = nullptr;
    mutable std::map<word, scalar> residuals_;
};

} // namespace collocated
} // namespace Foam
