// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// The entries of fvSolution that the equations read. They are looked up when
// needed, so that an edit during the run takes effect.

#include "fvMesh.H"

namespace Foam
{
namespace collocated
{

inline const dictionary& simpleSettings(const fvMesh& mesh)
{
    const dictionary* settings = mesh.solutionDict().findDict("SIMPLE");
    return settings ? *settings : dictionary::null;
}

inline bool usesRhieChow(const fvMesh& mesh)
{
    const dictionary& settings = simpleSettings(mesh);
    const word method = settings.getOrDefault<word>("faceInterpolation", "RhieChow");
    if (method != "RhieChow" && method != "linear")
    {
        FatalIOErrorInFunction(settings) << "Unknown faceInterpolation '" << method
                                         << "'. Use RhieChow or linear." << exit(FatalIOError);
    }
    return method == "RhieChow";
}

//- Zero when the run does not stop on the estimated error
inline scalar errorControl(const fvMesh& mesh)
{
    return simpleSettings(mesh).getOrDefault<scalar>("errorControl", 0);
}

inline scalar equationRelaxation(const fvMesh& mesh, const word& field)
{
    return mesh.relaxEquation(field) ? mesh.equationRelaxationFactor(field) : 1;
}

inline scalar fieldRelaxation(const fvMesh& mesh, const word& field)
{
    return mesh.relaxField(field) ? mesh.fieldRelaxationFactor(field) : 1;
}

} // namespace collocated
} // namespace Foam
