// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

namespace Foam
{
namespace collocated
{

//- From here on, OpenFOAM reads past a UTF-8 byte-order mark, and stops with a clear
//  message on a file that has a TextFault. Call it before the case is opened.
void readFilesTolerantly();

} // namespace collocated
} // namespace Foam
