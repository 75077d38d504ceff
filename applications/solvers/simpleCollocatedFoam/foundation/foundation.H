// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// Cases of OpenFOAM Foundation (openfoam.org). Their files are translated as they are read, and the
// fields as they are written, so the rest of the solver sees a case of ESI's. This header is all
// that it knows of this folder.

#include "Launch.H"
#include "RunPlan.H"

namespace Foam
{

class polyMesh;

namespace collocated
{
namespace foundation
{

//- Has the files read tolerantly, and translated where they need it. Call it before the case is
//  opened.
void installFileHandler(const Launch& launch);

//- Which line of OpenFOAM that call has found the case to be of
RunPlan::Line lineOfCase();

//- Adds the cell zones that such a case defines outside its mesh, and a group of patches
void completeMesh(polyMesh& mesh);

} // namespace foundation
} // namespace collocated
} // namespace Foam
