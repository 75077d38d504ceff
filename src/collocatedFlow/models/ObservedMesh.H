// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Controls.H"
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
    using Residuals = std::map<word, scalar>;

    //- Who the equations belong to
    enum class Owner
    {
        //- The equation is solved before the run begins, as that for the wall distance is
        none,
        model,
        functionObject
    };

    ObservedMesh(const IOobject& io, const Controls& run) : fvMesh(io), run_(run) {}

    static const ObservedMesh& of(const fvMesh& mesh)
    {
        return dynamic_cast<const ObservedMesh&>(mesh);
    }

    //- Sets the owner of the equations that are solved from now on
    void setOwner(const Owner owner) const { owner_ = owner; }

    //- Each scalar equation that `work` would solve goes to the observer, and its field stays as it
    //  is
    void observe(const Observer& observer, const std::function<void()>& work) const;

    //- The first initial residual of each field since clearResiduals()
    const Residuals& initialResiduals(const Owner owner) const { return residuals_[owner]; }

    //- The last initial residual of each field of the turbulence model
    const Residuals& lastResidualsOfModel() const { return lastOfModel_; }

    //- The imbalance of each scalar of a function object; see ResidualLog::imbalances
    const Residuals& imbalances() const { return imbalances_; }

    void clearResiduals() const
    {
        residuals_.clear();
        lastOfModel_.clear();
        imbalances_.clear();
    }

    using fvMesh::solve;
    solverPerformance solve(fvScalarMatrix& equation, const dictionary& controls) const override;
    SolverPerformance<vector> solve(fvVectorMatrix& equation,
                                    const dictionary& controls) const override;
    SolverPerformance<symmTensor> solve(fvSymmTensorMatrix& equation,
                                        const dictionary& controls) const override;

private:
    dictionary controlsToUse(const dictionary& given) const;

    template<class Type>
    SolverPerformance<Type> solveAndRecord(fvMatrix<Type>& equation, const dictionary& controls,
                                           scalar largestResidual = GREAT) const;

    const Controls& run_;
    mutable const Observer* observer_ = nullptr;
    mutable Owner owner_ = Owner::none;
    mutable std::map<Owner, Residuals> residuals_;
    mutable Residuals lastOfModel_;
    mutable Residuals imbalances_;
};

//- b - A x, with the boundary conditions and the other ranks
scalarField residualOf(const fvScalarMatrix& equation);

} // namespace collocated
} // namespace Foam
