// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "RunPlan.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

//- A field of the present time, which the run will write
inline IOobject runField(const fvMesh& mesh, const word& name, const IOobject::readOption reading)
{
    return IOobject(name, mesh.time().timeName(), mesh, reading, IOobject::AUTO_WRITE);
}

//- U and p as they are read, before any model is built on them
struct FlowFields
{
    //- A frozen flow needs no p
    FlowFields(const fvMesh& mesh, const RunPlan& plan);

    volVectorField U;

    //- p_rgh in a buoyant flow
    volScalarField p;
};

} // namespace collocated
} // namespace Foam
