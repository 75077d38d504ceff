// SPDX-License-Identifier: GPL-3.0-or-later
// Tables of numbers as spreadsheets save them. OpenFOAM ends such a table, without a word, at the
// first row that has no separator; and it names neither the file nor the line of a bad cell.

#pragma once

#include "textFaults.H"

namespace Foam
{
namespace collocated
{

//- The text without the rows that hold no cell, or only a comment, after the first row of numbers.
//  A text that is no such table stays as it is.
std::string withoutBlankRows(const std::string& text);

//- The first row of such a table that lacks a number where the first row has one
TextFault findBadRow(const std::string& text);

} // namespace collocated
} // namespace Foam
