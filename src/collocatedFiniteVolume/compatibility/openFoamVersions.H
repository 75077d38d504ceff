// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// Everything that is spelt differently between ESI releases.

#include "SHA1.H"
#include "Time.H"
#include "fileOperation.H"
#include "fvMesh.H"
#include "solverPerformance.H"

#if !defined(OPENFOAM) || OPENFOAM < 1912
#error "simpleCollocatedFoam needs ESI OpenFOAM (openfoam.com), v1912 or later"
#endif

// The stopping tests tell round-off from convergence, which takes more digits than a float has
#if !defined(WM_DP)
#error "simpleCollocatedFoam needs fields in double precision: build with WM_PRECISION_OPTION=DP"
#endif

//- What a smoother's constructor takes after its interfaces
#if OPENFOAM >= 2506
#define COLLOCATED_SMOOTHER_CONTROLS , const dictionary&
#else
#define COLLOCATED_SMOOTHER_CONTROLS
#endif

//- What a file handler's writeObject() takes between the object and its last argument
#if OPENFOAM >= 2006
#define COLLOCATED_WRITE_PARAMETERS IOstreamOption given
#define COLLOCATED_WRITE_ARGUMENTS given
#else
#define COLLOCATED_WRITE_PARAMETERS                                                                \
    IOstream::streamFormat format, IOstream::versionNumber version,                                \
        IOstream::compressionType compression
#define COLLOCATED_WRITE_ARGUMENTS format, version, compression
#endif

namespace Foam
{
namespace collocated
{

//- Whether a linear solver's entry may choose the `norm` of its residual
const bool solversTakeNorm = OPENFOAM >= 2212;

//- Whether simpleFoam obeys constant/dynamicMeshDict
const bool simpleFoamMovesMesh = OPENFOAM >= 2412;

//- Whether a function object with a missing or bad entry ends the run, and is not just left out
const bool badFunctionEntryIsFatal = OPENFOAM < 2012;

//- Whether multiFieldValue has replaced fieldValueDelta
const bool hasMultiFieldValue = OPENFOAM >= 2012;

const char* const roughGroundWallFunction =
    OPENFOAM >= 2006 ? "atmNutkWallFunction" : "nutkAtmRoughWallFunction";

template<class Type>
void publishPerformance(const fvMesh& mesh, const SolverPerformance<Type>& performance)
{
#if OPENFOAM >= 2312
    mesh.data().setSolverPerformance(performance);
#else
    mesh.setSolverPerformance(performance);
#endif
}

//- Makes OpenFOAM's equations take the `Final` solvers and relaxation factors, or the usual ones
inline void markFinalIteration(const fvMesh& mesh, const bool final)
{
#if OPENFOAM >= 2312
    const_cast<meshState&>(mesh.data()).setFinalIteration(final);
#else
    const_cast<fvMesh&>(mesh).data::set("finalIteration", final);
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

//- What the function objects keep from step to step, and write into each time folder
inline dictionary& functionProperties(Time& time)
{
#if OPENFOAM >= 2112
    return time.functionObjects().propsDict();
#else
    return time.functionObjects().stateDict();
#endif
}

//- What the function objects have published, by object and type; or nullptr
inline dictionary* publishedResults(Time& time)
{
    dictionary& properties = functionProperties(time);
    // Newer releases hash the key, to keep it apart from the objects' names
    static const word hashed(SHA1("results").str());
    return properties.findDict(properties.found(hashed) ? hashed : word("results"));
}

//- Onto the master, where each rank's bytes have their own size and offset
inline void gatherBytes(const char* own, const int size, char* all, const UList<int>& sizes,
                        const UList<int>& offsets)
{
#if OPENFOAM >= 2506
    UPstream::mpiGatherv(own, size, all, sizes, offsets);
#else
    UPstream::gather(own, size, all, sizes, offsets);
#endif
}

inline void scatterBytes(const char* all, const UList<int>& sizes, const UList<int>& offsets,
                         char* own, const int size)
{
#if OPENFOAM >= 2506
    UPstream::mpiScatterv(all, sizes, offsets, own, size);
#else
    UPstream::scatter(all, sizes, offsets, own, size);
#endif
}

//- A newer release's handler may own communicators, which it must free while MPI is still running
inline void releaseFileHandler()
{
#if OPENFOAM >= 2306
    fileOperation::fileHandler(nullptr);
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
