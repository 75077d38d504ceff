// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// The entries of fvSolution that the equations read. They are looked up when
// needed, so that an edit during the run takes effect.

#include "algorithmSettings.H"
#include "openFoamVersions.H"

namespace Foam
{
namespace collocated
{

inline bool coupledIsSetIn(const fvMesh& mesh)
{
    return settingsWith(mesh, "coupled").getOrDefault("coupled", false);
}

inline bool usesRhieChow(const fvMesh& mesh)
{
    const dictionary& settings = settingsWith(mesh, "faceInterpolation");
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
    return isTimeAccurate(mesh) ? 0
                                : algorithmSettings(mesh).getOrDefault<scalar>("errorControl", 0);
}

//- The tolerances of results, by their keys. It is empty when the run does not stop on those.
inline const dictionary& resultControl(const fvMesh& mesh)
{
    const dictionary* tolerances = algorithmSettings(mesh).findDict("resultControl");
    return tolerances && !isTimeAccurate(mesh) ? *tolerances : dictionary::null;
}

//- Whether either of those two takes the place of residualControl
inline bool stopsOnErrors(const fvMesh& mesh)
{
    return errorControl(mesh) > 0 || !resultControl(mesh).empty();
}

//- A case for one of these solvers is run as they run it, without the zones
inline bool readsPorosityProperties(const Time& time)
{
    return !wordList{"simpleFoam", "pimpleFoam", "pisoFoam", "icoFoam"}.found(application(time))
           && !namesBuoyantSolver(time);
}

//- False where the field's linear solver has `norm none`
inline bool normalisesResidual(const fvMesh& mesh, const word& field)
{
    const dictionary* solver =
        mesh.solutionDict().optionalSubDict("solvers").findDict(field, keyType::REGEX);
    return !solversTakeNorm || !solver || solver->getOrDefault<word>("norm", word::null) != "none";
}

//- `section` is `equations` or `fields`
inline const dictionary& relaxationFactors(const fvMesh& mesh, const word& section)
{
    return mesh.solutionDict().optionalSubDict("relaxationFactors").optionalSubDict(section);
}

//- Whether relaxationFactors has a factor for the field. A default of 0 stands for none.
inline bool hasFactor(const fvMesh& mesh, const word& section, const word& field)
{
    const dictionary& factors = relaxationFactors(mesh, section);
    const entry* fallback = factors.findEntry("default", keyType::LITERAL);
    const bool none = fallback && fallback->isStream() && fallback->stream()[0].isNumber()
                      && fallback->stream()[0].number() <= 0;
    return factors.found(field) || !none;
}

//- As in fvMatrix, a factor of 0 relaxes nothing
inline scalar equationRelaxation(const fvMesh& mesh, const word& field)
{
    const bool given = mesh.relaxEquation(field) && hasFactor(mesh, "equations", field);
    const scalar factor = given ? mesh.equationRelaxationFactor(field) : 1;
    return factor == 0 ? 1 : factor;
}

inline scalar fieldRelaxation(const fvMesh& mesh, const word& field)
{
    const bool given = mesh.relaxField(field) && hasFactor(mesh, "fields", field);
    return given ? mesh.fieldRelaxationFactor(field) : 1;
}

//- For the last iterations of a time step. Under PIMPLE and PISO a field with no `Final` factor is
//  not relaxed in them. Under SIMPLE such a factor can only lift the usual one.
inline scalar finalRelaxation(const fvMesh& mesh, const word& section, const word& field,
                              scalar (*const factorOf)(const fvMesh&, const word&))
{
    const word name = field + "Final";
    const bool given = relaxationFactors(mesh, section).found(name);
    if (isTimeAccurate(mesh))
    {
        return given && timeErrorControl(mesh) == 0 ? factorOf(mesh, name) : 1;
    }
    return max(factorOf(mesh, field), given ? factorOf(mesh, name) : 0);
}

} // namespace collocated
} // namespace Foam
