// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "fvMatrices.H"
#include "fvMesh.H"

#include <functional>

namespace Foam
{
namespace collocated
{

//- A mesh that can show the equations of OpenFOAM's models, complete, instead of solving them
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

    using fvMesh::solve;

    solverPerformance solve(fvScalarMatrix& equation, const dictionary& controls) const override
    {
        if (!observer_)
        {
            return fvMesh::solve(equation, controls);
        }
        (*observer_)(equation);
        lookupObjectRef<volScalarField>(equation.psi().name()).correctBoundaryConditions();
        return solverPerformance();
    }

private:
    mutable const Observer* observer_ = nullptr;
};

} // namespace collocated
} // namespace Foam
