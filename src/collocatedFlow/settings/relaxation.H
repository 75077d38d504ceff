// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// The relaxation factors of fvSolution. They are looked up in every iteration, since newer releases
// let them vary in time.

#include "RunPlan.H"
#include "fvMesh.H"

namespace Foam
{
namespace collocated
{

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

//- The factor for a field's equation in one iteration. In the `final` iterations of a time step, a
//  field that marches in time takes its `Final` factor, and is not relaxed if it has none.
inline scalar equationRelaxation(const RunPlan& plan, const fvMesh& mesh, const word& field,
                                 const bool final)
{
    if (!final || !plan.marches(field))
    {
        return equationRelaxation(mesh, field);
    }
    const word name = field + "Final";
    return plan.controls.takesFinalFactors && relaxationFactors(mesh, "equations").found(name)
               ? equationRelaxation(mesh, name)
               : 1;
}

//- The under-relaxation of SIMPLE or SIMPLEC. The converged solution does not depend on it.
struct RelaxationFactors
{
    scalar velocity;
    scalar pressure;
    bool consistent;
};

//- A flow that marches in time takes SIMPLEC, whose d = V/(a_P - sum a_nb) tends to the time step.
//  A case that was not set up for SIMPLE may lack workable factors, and gets cautious ones.
inline RelaxationFactors readRelaxationFactors(const RunPlan& plan, const fvMesh& mesh,
                                               const bool final)
{
    const scalar velocity = equationRelaxation(plan, mesh, "U", final);
    if (plan.flowMarches())
    {
        return {velocity, 1, true};
    }
    const RelaxationFactors given{velocity, fieldRelaxation(mesh, plan.pressureName()),
                                  plan.controls.consistent};
    const bool workable = given.velocity > 0 && given.velocity < 1 && given.pressure > 0
                          && (given.consistent ? given.pressure <= 1 : given.pressure < 1);
    const bool meantForSimple = !plan.controls.coupled() && plan.algorithm == "SIMPLE";
    return workable || meantForSimple ? given : RelaxationFactors{0.7, 0.8, true};
}

} // namespace collocated
} // namespace Foam
