// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "RowGraph.H"
#include "scalarList.H"

namespace Foam
{
namespace collocated
{

// Thin cells are tied far more strongly to two of their neighbours than to the rest, and so form
// lines. Incomplete LU solves a line exactly if it meets the cells one after another.

//- How far each entry lies on a line, from 0 to 1. Empty if none does.
std::vector<float> findLines(const RowGraph& graph, const scalarList& strength);

//- The lines that go on in another rank. Collective.
Cuts findCuts(const RowGraph& graph, const scalarList& strength);

//- A position for each row with which a sweep runs along every line. Empty if their numbers do.
labelList placesAlongLines(const RowGraph& graph, const std::vector<float>& onLine);

} // namespace collocated
} // namespace Foam
