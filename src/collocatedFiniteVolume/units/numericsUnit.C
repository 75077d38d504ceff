// SPDX-License-Identifier: GPL-3.0-or-later

#include "BodyForce.C"
#include "Diffusivity.C"
#include "FaceMesh.C"
#include "FlowBoundary.C"
#include "Halo.C"
#include "Hierarchy.C"
#include "LineTdma.C"
#include "PressureGradient.C"
#include "RhieChow.C"
#include "RowGraph.C"
#include "pecletInterpolation.C"
