// SPDX-License-Identifier: GPL-3.0-or-later

#include "ResidualLog.H"

#include "openFoamVersions.H"
#include "scalarIOField.H"

namespace Foam
{
namespace collocated
{

void ResidualLog::beginIteration(const bool firstOfStep)
{
    firstOfStep_ = firstOfStep;
    residuals_.clear();
    componentResiduals_.clear();
    imbalances_.clear();
    largestUnreduced_ = 0;
}

scalar ResidualLog::largestResidual() const
{
    scalar largest = 0;
    for (const auto& named : residuals_)
    {
        largest = max(largest, named.second);
    }
    return largest;
}

void ResidualLog::report(const solverPerformance& performance,
                         const CorrectionSystem<scalar>& system)
{
    record<scalar>(performance, system, 1);
}

void ResidualLog::reportScalar(const solverPerformance& performance,
                               const CorrectionSystem<scalar>& system)
{
    report(performance, system);
    imbalances_[performance.fieldName()] =
        system.sumMagResidual() / (returnReduce(system.termSize, sumOp<scalar>()) + ROOTVSMALL);
}

void ResidualLog::report(const SolverPerformance<vector>& performance,
                         const CorrectionSystem<vector>& system)
{
    record(performance, system, faces_.solved);
}

template<class Type>
void ResidualLog::record(SolverPerformance<Type> performance, const CorrectionSystem<Type>& system,
                         const Type& solved)
{
    const bool firstSolve = residuals_.count(performance.fieldName()) == 0;
    for (direction c = 0; c < pTraits<Type>::nComponents; ++c)
    {
        scalar& initial = setComponent(performance.initialResidual(), c);
        scalar& last = setComponent(performance.finalResidual(), c);
        if (component(solved, c) == 0)
        {
            initial = last = 0;
            continue;
        }
        // OpenFOAM keeps these as text, and cannot read "nan" back
        initial = std::isfinite(initial) ? initial : GREAT;
        last = std::isfinite(last) ? last : GREAT;
        if (last > 0.9 * initial)
        {
            largestUnreduced_ = max(largestUnreduced_, initial);
        }

        const word name =
            performance.fieldName() + (pTraits<Type>::rank ? pTraits<Type>::componentNames[c] : "");
        if (pTraits<Type>::rank > 0)
        {
            componentResiduals_[name] = initial;
        }
        if (solverPerformance::debug)
        {
            solverPerformance(performance.solverName(), name, initial, last,
                              component(performance.nIterations(), c))
                .print(Info.masterStream(UPstream::worldComm));
        }

        // solverInfo asks for these with writeResidualFields
        auto* cellResiduals = faces_.mesh.getObjectPtr<scalarIOField>("initialResidual:" + name);
        for (label cell = 0; cellResiduals && firstSolve && firstOfStep_ && cell < faces_.nCells;
             ++cell)
        {
            (*cellResiduals)[cell] = component(system.residual[cell], c);
        }
    }

    residuals_.insert({performance.fieldName(), cmptMax(performance.initialResidual())});
    if (firstOfStep_)
    {
        publishPerformance(faces_.mesh, performance);
    }
}

void ResidualLog::reportContinuity(const scalarField& inflow)
{
    const scalarField& V = faces_.mesh.V();
    vector sums(Zero);
    forAll(V, cell)
    {
        sums += vector(mag(inflow[cell]), -inflow[cell], V[cell]);
    }
    reduce(sums, sumOp<vector>());
    sums *= faces_.mesh.time().deltaTValue() / sums[2];
    cumulativeError_ += sums[1];
    Info << "time step continuity errors : sum local = " << sums[0] << ", global = " << sums[1]
         << ", cumulative = " << cumulativeError_ << endl;
}

} // namespace collocated
} // namespace Foam
