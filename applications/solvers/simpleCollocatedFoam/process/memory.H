// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include <cstddef>

namespace Foam
{
namespace collocated
{

//- Call before anything is read. It tunes the allocator, and makes a run that is out of memory end
//  with a message.
void prepareMemory();

//- Call before the mesh is read, with the cells of this rank. It warns if the memory that the
//  process may have looks too small, as the kernel would end it without a word.
void expectCells(std::size_t cells);

//- Asks for huge pages for the fields of those cells. Page faults are a third of a short run.
void reserveForCells(std::size_t cells);

} // namespace collocated
} // namespace Foam
