// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// Everything that is spelt differently between ESI releases.

#include "Time.H"
#include "fileOperation.H"
#include "fvMesh.H"
#include "solverPerformance.H"

#if !defined(OPENFOAM) || OPENFOAM < 1912
#error "simpleCollocatedFoam needs ESI OpenFOAM (openfoam.com), v1912 or later"
#endif

//- What a smoother's constructor takes after its interfaces
#if OPENFOAM >= 2506
#define COLLOCATED_SMOOTHER_CONTROLS , const dictionary&
#else
#define COLLOCATED_SMOOTHER_CONTROLS
#endif

namespace Foam
{
namespace collocated
{

template<class Type>
void publishPerformance(const fvMesh& mesh, const SolverPerformance<Type>& performance)
{
#if OPENFOAM >= 2312
    mesh.data().setSolverPerformance(performance);
#else
    mesh.setSolverPerformance(performance);
#endif
}

//- What the linear solvers have reported in this step, by field
inline const dictionary& publishedPerformance(const fvMesh& mesh)
{
#if OPENFOAM >= 2312
    return mesh.data().solverPerformanceDict();
#else
    return mesh.solverPerformanceDict();
#endif
}

//- Where function objects keep their state, and publish their results
inline dictionary& functionObjectProperties(Time& time)
{
#if OPENFOAM >= 2112
    return time.functionObjects().propsDict();
#else
    return time.functionObjects().stateDict();
#endif
}

inline void installFileHandler(autoPtr<fileOperation> handler)
{
#if OPENFOAM >= 2306
    fileOperation::fileHandler(std::move(handler));
#elif OPENFOAM >= 2012
    // A handler of the same type would not be replaced
    fileHandler(autoPtr<fileOperation>());
    fileHandler(std::move(handler));
#else
    autoPtr<fileOperation> none;
    fileHandler(none);
    fileHandler(handler);
#endif
}

} // namespace collocated
} // namespace Foam
