// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

namespace Foam
{
namespace collocated
{

//- From here on, OpenFOAM reads past a UTF-8 byte-order mark, explains any TextFault in a file
//  that it opens, and keeps to the limits on input. Call it before the case is opened.
void readFilesTolerantly();

} // namespace collocated
} // namespace Foam
