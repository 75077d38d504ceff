// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "CorrectionSystem.H"
#include "solverPerformance.H"

#include <map>

namespace Foam
{
namespace collocated
{

//- Reports residuals where simpleFoam does: in the log, and to residualControl and solverInfo
class ResidualLog
{
public:
    explicit ResidualLog(const FaceMesh& faces) : faces_(faces) {}

    //- OpenFOAM is told of the first iteration of each time step only, which is all that it reads
    void beginIteration(bool firstOfStep);

    void report(const solverPerformance& performance, const CorrectionSystem<scalar>& system);
    void report(const SolverPerformance<vector>& performance,
                const CorrectionSystem<vector>& system);

    //- The same for a transported scalar, whose imbalance it keeps too
    void reportScalar(const solverPerformance& performance, const CorrectionSystem<scalar>& system);

    //- For each transported scalar in this iteration, its residual over the terms that cancel in
    //  it. Unlike the normalised residual, this keeps falling as a field becomes uniform.
    const std::map<word, scalar>& imbalances() const { return imbalances_; }

    //- Prints the continuity errors of a flux
    void reportContinuity(const scalarField& inflow);

    //- The first initial residual of each field in this iteration; of U, the largest component
    const std::map<word, scalar>& residuals() const { return residuals_; }

    //- The residual of one field; zero if the field was not solved for
    scalar residual(const word& field) const
    {
        const auto found = residuals_.find(field);
        return found == residuals_.end() ? 0 : found->second;
    }

    scalar largestResidual() const;

    //- The residuals of Ux, Uy and Uz
    const std::map<word, scalar>& componentResiduals() const { return componentResiduals_; }

    //- The largest residual in this iteration that its linear solver has hardly reduced
    scalar largestUnreduced() const { return largestUnreduced_; }

private:
    template<class Type>
    void record(SolverPerformance<Type> performance, const CorrectionSystem<Type>& system,
                const Type& solved);

    const FaceMesh& faces_;
    bool firstOfStep_ = true;
    std::map<word, scalar> residuals_;
    std::map<word, scalar> componentResiduals_;
    std::map<word, scalar> imbalances_;
    scalar largestUnreduced_ = 0;

    scalar cumulativeError_ = 0;
};

} // namespace collocated
} // namespace Foam
