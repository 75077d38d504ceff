// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Controls.H"
#include "dictionary.H"
#include "stringList.H"

namespace Foam
{
namespace collocated
{

//- What kind of run a case asks for. It is decided once, before the mesh is read, and no other code
//  looks at the case's files to find it out. docs/kind-of-run.md states the rules.
struct RunPlan
{
    //- The line of OpenFOAM whose files the case has
    enum class Line
    {
        esi,
        foundation
    };

    //- Where the viscosity comes from
    enum class Viscosity
    {
        //- A frozen flow needs none
        none,
        //- The entry nu of transportProperties, as in icoFoam
        constant,
        transportModel,
        //- A model of turbulenceProperties, which may be a laminar one
        turbulenceModel
    };

    //- When face values are carried to the centres of the faces
    enum class SkewCorrection
    {
        ifSkewed,
        always,

        //- Unless fvSchemes asks for it
        never
    };

    Line line = Line::esi;

    //- The solver that the launcher or controlDict names. It may be unknown here, or empty.
    word application;

    //- The same if that is a stock solver; otherwise the one that is nearest to the case
    word stockSolver = "simpleFoam";

    //- The dictionary of fvSolution that governs the run: SIMPLE, PIMPLE or PISO
    word algorithm = "SIMPLE";

    //- Whether the scalars are solved alone, on the given flow
    bool frozen = false;

    bool buoyant = false;
    Viscosity viscosity = Viscosity::turbulenceModel;

    //- Whether turbulenceProperties chooses a RAS or LES model
    bool turbulent = false;

    //- The passive scalars that transportProperties declares
    wordList declaredScalars;

    //- Of U, a buoyant T and the declared scalars, those whose equations have a time derivative
    wordList marchingFields;

    //- Of the same fields, those whose entry in ddtSchemes the case's solver would not read
    wordList fieldsWithUnreadScheme;

    SkewCorrection skewCorrection = SkewCorrection::ifSkewed;

    bool readsFvOptions = true;
    bool readsMrfZones = true;
    bool readsPorousZones = false;

    //- Holds any pRefCell, pRefPoint and pRefValue
    dictionary pressureReference;

    //- The files and entries that the case has, and that have no effect on this run
    stringList unread;

    //- The part of the plan that follows edits during the run
    Controls controls;

    bool timeAccurate() const { return !marchingFields.empty(); }
    bool marches(const word& field) const { return marchingFields.found(field); }
    bool flowMarches() const { return marches("U"); }

    //- The name of the pressure that is solved for
    word pressureName() const { return buoyant ? "p_rgh" : "p"; }

    //- The name of the viscosity in the entry of laplacianSchemes for U
    word viscosityName() const { return viscosity == Viscosity::turbulenceModel ? "nuEff" : "nu"; }

    //- The declared scalars, and the temperature of a buoyant flow
    wordList transportedScalars() const
    {
        wordList names(declaredScalars);
        if (buoyant && !names.found("T"))
        {
            names.append("T");
        }
        return names;
    }
};

} // namespace collocated
} // namespace Foam
